import { defineConfig } from 'vitest/config';
import { Sequencer } from './testing/sequencer.ts';

export default defineConfig({
  // The workspace's libraries are tested from their source, not their build.
  ssr: { resolve: { conditions: ['@keyturn/source', 'node'] } },
  test: {
    include: ['{apps,libs}/*/test/**/*.test.ts', 'deploy-checks/test/*.test.ts', 'testing/*.test.ts'],
    reporters: 'minimal',
    sequence: { sequencer: Sequencer },
    globalSetup: 'testing/shared-database.ts',
    setupFiles: ['testing/loopback-only.mjs', 'testing/seeded-properties.ts'],
    // Loading the server takes seconds, so the files in one worker share it.
    isolate: false,
    // One more than a small machine's cores, since many tests wait for a clock.
    maxWorkers: 3,
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
  },
});
