import { join } from 'node:path';
import { afterAll } from 'vitest';
import { scratchDirectory } from '../../../../testing/scratch.ts';
import { createBackup, restoreBackup } from '../../src/backup/index.ts';
import { restore } from '../../src/commands.ts';
import { loadSettings } from '../../src/platform/settings/settings.ts';
import { uniqueName } from './fixtures.ts';
import { createDatabase } from './keyturn.ts';

/** Backs a test server up while it runs, and moves it to a restored database. */
export function useBackups() {
  const directory = scratchDirectory();
  afterAll(() => directory.remove());
  return {
    async backUp(keyturn) {
      const file = join(directory.path, uniqueName('backup'));
      await createBackup(loadSettings(keyturn.environment), file);
      return file;
    },

    /** Returns the command's output. `unannounced` only loads the rows, as a point-in-time restore does. */
    async restore(keyturn, file, { unannounced = false } = {}) {
      await keyturn.stopServer();
      keyturn.environment.DATABASE_URL = await createDatabase();
      const lines = [];
      await (unannounced ? restoreBackup : restore)(loadSettings(keyturn.environment), file, (line) =>
        lines.push(line),
      );
      await keyturn.restart();
      return lines.join('\n');
    },
  };
}
