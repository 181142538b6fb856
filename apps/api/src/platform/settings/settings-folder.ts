import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../startup-error.ts';
import type { Environment } from './reader.ts';

const SETTING_NAME = /^[A-Z][A-Z0-9_]*$/;

/** PowerShell's redirection writes UTF-16 with a byte order mark. */
const textOf = (file: Buffer): string =>
  file.toString(file[0] === 0xff && file[1] === 0xfe ? 'utf16le' : 'utf8');

/** Adds the settings in KEYTURN_SETTINGS_DIR, a file for each, as a Kubernetes Secret or the CSI driver mounts them. */
export function withSettingsFolder(environment: Environment): Environment {
  const folder = environment.KEYTURN_SETTINGS_DIR;
  if (!folder) return environment;
  try {
    const files = readdirSync(folder)
      .filter((name) => SETTING_NAME.test(name) && !environment[name])
      .map((name) => [name, textOf(readFileSync(join(folder, name)))] as const);
    return { ...environment, ...Object.fromEntries(files) };
  } catch (error) {
    throw new StartupError(
      `The files in KEYTURN_SETTINGS_DIR cannot be read (${(error as NodeJS.ErrnoException).code}).`,
    );
  }
}
