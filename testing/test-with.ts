import { test } from 'vitest';
import { findTool } from '../scripts/system-tools.ts';

/** The `test` function for tests that need these programs. Without one, it names and skips them, or fails in CI. */
export function testWith(...tools) {
  const missing = tools.filter((tool) => !findTool(tool)).join(', ');
  if (!missing) return test;
  const fix = 'Run .ci/unpack-test-servers, or see docs/development.md.';
  if (process.env.CI === 'true')
    throw new Error(`These tests need ${missing}, and CI=true does not allow skipping them. ${fix}`);
  return (name, ...rest) => {
    process.stderr.write(`Skipped, because it needs ${missing}: ${name}\n`);
    test.skip(name, ...rest);
  };
}
