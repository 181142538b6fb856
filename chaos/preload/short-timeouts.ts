// Outside calls time out after 30 seconds. Here that takes 3, so that a run can afford many real timeouts.
const shortened = (ms) => (ms === 30_000 ? 3000 : ms);

const { setTimeout: original } = globalThis;
globalThis.setTimeout = Object.assign(
  (work, ms, ...args) => original(work, shortened(ms), ...args),
  original,
);

const timeout = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = (ms) => timeout(shortened(ms));
