// Preloaded into the CLI. Prints the process's highest resident size, in megabytes.
import { readFileSync } from 'node:fs';

process.on('exit', () => {
  // Not `resourceUsage().maxRSS`, which on Linux includes what the parent held when it forked.
  const [, kibibytes] = /VmHWM:\s+(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  process.stderr.write(`peak ${Math.round(kibibytes * 0.001024)}\n`);
});
