import * as server from '@keyturn/api/commands';
import { Failure } from './failure.ts';

const print: server.Print = (line) => void process.stdout.write(`${line}\n`);

async function withSettings(work: (settings: server.Settings) => Promise<void>): Promise<void> {
  try {
    await work(server.settingsFrom(process.env));
  } catch (error) {
    const finding = server.explain(error);
    throw finding ? new Failure('failed', finding.message, finding.fix) : error;
  }
}

export const backUp = (file: string): Promise<void> =>
  withSettings((settings) => server.backup(settings, file, print));

export const restore = (file: string): Promise<void> =>
  withSettings((settings) => server.restore(settings, file, print));

export const reconcile = (): Promise<void> => withSettings((settings) => server.reconcile(settings, print));

export const showKeys = (): Promise<void> => withSettings((settings) => server.showKeys(settings, print));

export const rotateRootKey = (): Promise<void> =>
  withSettings((settings) => server.rotateRootKey(settings, print));

export const rotateDataKeys = (organization?: string): Promise<void> =>
  withSettings((settings) => server.rotateDataKeys(settings, organization, print));
