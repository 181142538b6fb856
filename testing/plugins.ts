import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const EXAMPLE_PLUGIN = join(import.meta.dirname, '../examples/plugins/mongodb-reader.ts');

export const checksumOf = (path) => hash('sha256', readFileSync(path));
