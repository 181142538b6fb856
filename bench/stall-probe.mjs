// Loaded into the server. On SIGUSR2 it prints the event loop's longest delay since the last signal.
import { monitorEventLoopDelay } from 'node:perf_hooks';

const delays = monitorEventLoopDelay({ resolution: 2 });
delays.enable();
process.on('SIGUSR2', () => {
  process.stdout.write(`${delays.max / 1e6} ms stall\n`);
  delays.reset();
});
