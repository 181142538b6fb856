import { run } from './run.ts';

/** Runs the static checks. They need a build first, which also type-checks the server. */
export function check(): void {
  run('tsc --project apps/web');
  run('tsc --project scripts');
  run('tsc --project examples');
  run('oxlint --type-aware --deny-warnings');
  run('prettier --check --cache --log-level warn .');
  run('depcruise apps libs');
  run('knip');
}

if (import.meta.main) check();
