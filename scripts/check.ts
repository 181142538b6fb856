import { run } from './run.ts';

/** Everything that can be told without running the product. It needs a build, which also checks the server's types. */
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
