import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from './handler.ts';

const DEFAULTS = { CONFIG: '.config', DATA: '.local/share', STATE: '.local/state' };

export const homeOf = (env: Environment): string => env.HOME || homedir();

/** Returns Keyturn's config, data or state folder. Follows the XDG convention on every operating system. */
export const folderOf = (env: Environment, kind: keyof typeof DEFAULTS): string =>
  join(env[`XDG_${kind}_HOME`] || join(homeOf(env), DEFAULTS[kind]), 'keyturn');
