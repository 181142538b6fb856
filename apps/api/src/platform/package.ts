import { readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { join } from 'node:path';

/** The server's package.json in a checkout, and the bundle's in the image and the npm package. */
const manifest = findPackageJSON(import.meta.url) as string;

export const VERSION = (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;

export const CONSOLE_DIRECTORY = join(manifest, '../dist/console');
