import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const TOP = 6;

const STATEMENTS = `
  SELECT query, total_plan_time + total_exec_time AS time FROM pg_stat_statements
  WHERE query NOT LIKE '%pg_stat_statements%'`;

function topLines(entries) {
  const totals = [...Map.groupBy(entries, ([name]) => name)].map(([name, same]) => [
    name,
    same.reduce((sum, [, amount]) => sum + amount, 0),
  ]);
  const all = totals.reduce((sum, [, amount]) => sum + amount, 0);
  return totals
    .toSorted((a, b) => b[1] - a[1])
    .slice(0, TOP)
    .map(([name, amount]) => `${((100 * amount) / all).toFixed(0).padStart(4)}% ${name}\n`)
    .join('');
}

/** The functions that took most time in a CPU profile. Deletes the file. */
export function topFunctions(file) {
  const functions = JSON.parse(readFileSync(file, 'utf8'))
    .nodes.map(({ callFrame, hitCount }) => [callFrame.functionName || '(anonymous)', hitCount ?? 0])
    .filter(([called]) => called !== '(idle)');
  rmSync(file);
  return topLines(functions);
}

/** Prints where the server and PostgreSQL spend their time. Call `prepare` before the stage starts. */
export class Profiler {
  constructor(stage) {
    this.stage = stage;
    this.file = join(stage.directory.path, 'server.cpuprofile');
  }

  prepare() {
    const preloads = ['../testing/loopback-only.mjs', 'profile-probe.mjs'];
    const NODE_OPTIONS = preloads.map((file) => `--import="${join(import.meta.dirname, file)}"`).join(' ');
    this.stage.serverSettings = { NODE_OPTIONS, PROFILE_FILE: this.file };
    this.stage.databaseSettings = {
      shared_preload_libraries: 'pg_stat_statements',
      'pg_stat_statements.track_planning': 'on',
    };
    this.stage.profiled = (name, work) => this.#during(name, work);
  }

  async #during(name, work) {
    const { stage, file } = this;
    await stage.sql('CREATE EXTENSION IF NOT EXISTS pg_stat_statements; SELECT pg_stat_statements_reset()');
    stage.server.process.child.kill('SIGUSR2');
    await sleep(1000);
    const result = await work();
    stage.server.process.child.kill('SIGUSR2');
    while (!existsSync(file)) await sleep(100);
    const statements = (await stage.sql(STATEMENTS)).map(({ query, time }) => [
      query
        .replaceAll(/\s+/g, ' ')
        .replace(/("\w+"\."\w+" AS "\w+",? )+/, '… ')
        .trim()
        .slice(0, 100),
      time,
    ]);
    process.stdout.write(`\n${name}\n  Server:\n${topFunctions(file)}  PostgreSQL:\n${topLines(statements)}`);
    return result;
  }
}
