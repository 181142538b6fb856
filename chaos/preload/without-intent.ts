// Turns the server into one that records results only: nothing is stored before a call, so a second attempt
// knows neither that there was a first, nor its mark, nor the password that it sent.
import { randomUUID } from 'node:crypto';
import { JournaledRun } from '../../apps/api/dist/background/operations/journaled-run.js';

const { call } = JournaledRun.prototype;

JournaledRun.prototype.intend = async (_name, make) => make();

JournaledRun.prototype.call = function (step, outside) {
  this.mark = `keyturn-${randomUUID()}`;
  return call.call(this, step, { ...outside, perform: () => outside.perform({ repeated: false }) });
};
