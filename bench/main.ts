import { readFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { azure } from './measures/azure.ts';
import { cli } from './measures/cli.ts';
import { emergency } from './measures/emergency.ts';
import { growth } from './measures/growth.ts';
import { idle } from './measures/idle.ts';
import { inventory } from './measures/inventory.ts';
import { leases } from './measures/leases.ts';
import { limits } from './measures/limits.ts';
import { memory } from './measures/memory.ts';
import { reads } from './measures/reads.ts';
import { start } from './measures/start.ts';
import { Profiler } from './profile.ts';
import { Stage } from './stage.ts';

/** Each gives rows of [measure, what was found, target, whether it holds]. */
const MEASURES = { reads, growth, azure, inventory, emergency, idle, leases, limits, memory, start, cli };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'soak-seconds': { type: 'string', default: '600' }, profile: { type: 'boolean' } },
});
const chosen = positionals.length > 0 ? positionals : Object.keys(MEASURES);
const soakSeconds = Number(values['soak-seconds']);
if (chosen.some((name) => !(name in MEASURES)) || !(soakSeconds >= 10 && soakSeconds <= 3600)) {
  process.stderr.write(
    `Usage: pnpm bench [${Object.keys(MEASURES).join(' | ')}]… [--soak-seconds 10 to 3600] [--profile]\n`,
  );
  process.exit(2);
}

/** On a virtual machine, stolen time is time that the host gave to others. It slows above all what waits for another process. */
function machineTicks() {
  const ticks = readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).slice(1).map(Number);
  return { stolen: ticks[7], all: ticks.reduce((sum, count) => sum + count) };
}

const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, load ${loadavg()[0].toFixed(1)} before the run`;
const rows = [];
const stolen = [];
const stage = new Stage();
if (values.profile) new Profiler(stage).prepare();
try {
  await stage.start();
  for (const name of chosen) {
    process.stderr.write(`Measuring ${name}…\n`);
    const before = machineTicks();
    const found = await MEASURES[name](stage, { soakSeconds, profile: values.profile });
    // Shown at once, so that a later failure does not lose them.
    for (const [measure, result] of found) process.stderr.write(`  ${measure}: ${result}\n`);
    rows.push(...found);
    const after = machineTicks();
    stolen.push(`${name} ${((100 * (after.stolen - before.stolen)) / (after.all - before.all)).toFixed(0)}%`);
  }
} finally {
  await stage.stop();
}

const table = [
  ['Measure', 'Found', 'Target', 'Holds'],
  ...rows.map(([measure, found, target, holds]) => [measure, found, target, holds ? 'yes' : 'NO']),
];
const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => '-'.repeat(width)),
);
const lines = table.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
process.stdout.write(
  `\n${lines.join('\n')}\n\n${machine}\nCPU time stolen by the host: ${stolen.join(', ')}\n`,
);
process.exitCode = rows.every(([, , , holds]) => holds) ? 0 : 1;
