import { setTimeout as sleep } from 'node:timers/promises';

const PAUSE_MS = 1500;
const PAUSE_WHILE_LOCKED_OUT_MS = 200;

/** Logs in, over and over, with whatever each of a rotation's targets holds. */
export class Consumer {
  /** Every value that it has come across. */
  seen = new Set();
  /** How long each lock-out of a single account lasted, in milliseconds. */
  windows = [];
  #lockedOutSince;
  #running;
  #stopped = false;

  constructor(report, label, source, targets) {
    Object.assign(this, { report, label, source, targets, failures: report.watch('consumer failures') });
  }

  start() {
    this.#running = (async () => {
      while (!this.#stopped) {
        await this.logIn();
        await sleep(this.#lockedOutSince ? PAUSE_WHILE_LOCKED_OUT_MS : PAUSE_MS);
      }
    })();
  }

  async stop() {
    this.#stopped = true;
    await this.#running;
  }

  async logIn() {
    const inUse = () =>
      new Set(this.targets.flatMap((target) => [target.held(), target.running?.() ?? target.held()]));
    const startedAt = Date.now();
    let rejected = false;
    for (const value of inUse()) {
      this.seen.add(value);
      if (!this.source.isGenerated) this.report.count('consumer logins');
      // A value that was replaced while the login was on its way is no longer what the target holds.
      if (!(await this.source.accepts(value)) && inUse().has(value)) rejected = true;
    }
    if (rejected && !this.source.isSingleAccount)
      this.failures.push(`${this.label} at ${new Date().toISOString()}`);
    else if (rejected) this.#lockedOutSince ??= startedAt;
    else if (startedAt > this.#lockedOutSince) {
      this.windows.push(Date.now() - this.#lockedOutSince);
      this.#lockedOutSince = undefined;
    }
  }

  static reportWindows(report, consumers) {
    const seconds = consumers
      .flatMap(({ windows }) => windows)
      .toSorted((a, b) => a - b)
      .map((ms) => (ms / 1000).toFixed(1));
    if (seconds.length === 0) return;
    const at = (share) => seconds[Math.floor((seconds.length - 1) * share)];
    report.figures['single account: lock-outs'] = seconds.length;
    report.figures['single account: seconds, median / 95% / longest'] = [0.5, 0.95, 1].map(at).join(' / ');
  }
}
