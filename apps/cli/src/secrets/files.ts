import { open } from 'node:fs/promises';
import { readUserFile } from '@keyturn/auth';
import type { paths } from '@keyturn/contracts/client';
import type { EnvironmentOptions } from '../commands/options.ts';
import { EXIT_CODES, Failure } from '../failure.ts';
import { type Schemas, unwrap } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { printJson, printTable, say } from '../terminal/output.ts';

const IMPORT = '/api/v1/projects/{project}/environments/{env}/import';
const MAX_IMPORT_MEBIBYTES = 4;

const FORMATS: [RegExp, Format][] = [
  [/\.jsonc?$/i, 'json'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.[ct]sv$/i, 'csv'],
];

type Format = Schemas['FileFormat'];
type ImportQuery = paths[typeof IMPORT]['post']['parameters']['query'];

interface FileOptions extends EnvironmentOptions {
  format?: Format;
}

interface ImportOptions extends FileOptions, Pick<ImportQuery, 'existing' | 'owned' | 'reason'> {
  encoding?: string;
  dryRun?: boolean;
}

const formatOf = (file: string): Format => FORMATS.find(([name]) => name.test(file))?.[1] ?? 'dotenv';

function summaryOf({ applied, changes }: Schemas['ChangeSet']): string {
  const counts = Object.entries(Object.groupBy(changes, ({ action }) => action)).map(
    ([action, all]) => `${action} ${all.length}`,
  );
  return `${applied ? 'Imported' : 'Nothing was changed. An import would do this'}: ${counts.join(', ') || 'no keys'}.`;
}

export async function importFile(file: string, options: ImportOptions): Promise<void> {
  const { project, env, format = formatOf(file), existing, owned, reason } = options;
  const bytes = await readUserFile(file, MAX_IMPORT_MEBIBYTES);
  if (bytes.length === 0) throw new Failure('usage', `${file === '-' ? 'The input' : file} is empty.`);
  const encoding = options.encoding?.toLowerCase() as ImportQuery['encoding'];
  const api = await connect(options);
  const result = await unwrap(
    api.POST(IMPORT, {
      params: {
        path: { project, env },
        query: { format, encoding, existing, owned, reason, dry_run: options.dryRun ? 'true' : undefined },
      },
      headers: { 'content-type': 'application/octet-stream' },
      // Send the raw bytes, because the server detects the encoding.
      body: file,
      bodySerializer: () => bytes,
    }),
  );
  if (result.changes.some(({ action }) => action === 'blocked')) process.exitCode = EXIT_CODES.conflict;
  if (options.output === 'json') return printJson(result);
  printTable(result.changes, {
    key: (change) => change.key,
    action: (change) => change.action,
    owner: (change) => change.owner?.name,
  });
  for (const warning of result.warnings) say(warning, 'yellow');
  say(summaryOf(result));
}

async function writePrivately(file: string, bytes: Buffer, force = false): Promise<void> {
  try {
    await using handle = await open(file, force ? 'w' : 'wx', 0o600);
    if ((await handle.stat()).isFile()) await handle.chmod(0o600);
    await handle.writeFile(bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST')
      throw new Failure('conflict', `${file} already exists.`, 'Add --force to replace it.');
    throw new Failure('failed', `${file} cannot be written (${code}).`);
  }
}

export async function exportFile(file = '-', options: FileOptions & { force?: boolean }): Promise<void> {
  const { project, env, format = options.output === 'json' ? 'json' : formatOf(file) } = options;
  const api = await connect(options);
  const content = await unwrap(
    api.GET('/api/v1/projects/{project}/environments/{env}/export', {
      params: { path: { project, env }, query: { format } },
      parseAs: 'arrayBuffer',
    }),
  );
  const bytes = Buffer.from(content ?? new ArrayBuffer(0));
  if (file === '-') return void process.stdout.write(bytes);
  await writePrivately(file, bytes, options.force);
  say(`Exported ${project}/${env} to ${file}.`, 'green');
}
