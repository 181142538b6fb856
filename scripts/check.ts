import { runTogether } from './run.ts';

/** Runs the static checks. They need a build first, which also type-checks the server. */
export function check(): Promise<void> {
  return runTogether([
    'tsc --project apps/web && tsc --project scripts && tsc --project examples',
    'oxlint --type-aware --deny-warnings',
    'prettier --check --cache --log-level warn .',
    'depcruise apps libs && knip',
  ]);
}

if (import.meta.main) await check();
