import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { ROOT } from './run.ts';

/** Optional dependencies that Nest and the drivers load only for features that Keyturn does not use. */
const UNUSED_PEERS = [
  '@nestjs/microservices',
  '@nestjs/websockets',
  '@nestjs/platform-express',
  '@fastify/multipart',
  '@fastify/view',
  'class-transformer',
  'class-validator',
];

/** Platform-specific dependencies stay out of the npm package's bundle, and npm installs them. */
export const NATIVE_PACKAGES = Object.keys(
  (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { optionalDependencies: object })
    .optionalDependencies,
);

/** Modules that run in worker threads. They are found by name beside the other chunks. */
const WORKERS = {
  'import-worker': 'apps/api/dist/file-formats/import-worker.js',
  'pfx-worker': 'libs/connectors/dist/azure/pfx-worker.js',
  'values-worker': 'libs/connectors/dist/azure-devops/values-worker.js',
};

function licencesOf(files: string[]): string {
  const folders = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.|-|$)/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return notices.toSorted().join(`\n\n${'-'.repeat(80)}\n\n`);
}

/**
 * Bundles `keyturn run` as `run.cjs` in a folder. It is CommonJS because an ES module's import of a built-in module
 * also loads everything that the built-in module would load lazily.
 */
export async function bundleRun(outdir: string): Promise<void> {
  rmSync(join(outdir, 'run-chunks'), { recursive: true, force: true });
  await build({
    cwd: ROOT,
    input: { run: 'apps/cli/dist/run-main.js' },
    external: ['@napi-rs/keyring'],
    platform: 'node',
    output: {
      dir: outdir,
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'run-chunks/[name].cjs',
      dynamicImportInCjs: false,
      comments: false,
    },
  });
}

/**
 * Bundles programs, their dependencies and the console into one folder that needs no node_modules. The input is the
 * compiler's output, which has the decorator metadata that Nest needs.
 */
export async function bundle(
  entryPoints: Record<string, string>,
  outdir: string,
  external: string[] = [],
): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const { output } = await build({
    cwd: ROOT,
    input: { ...entryPoints, ...WORKERS },
    external: (id) => [...UNUSED_PEERS, ...external].some((name) => id === name || id.startsWith(`${name}/`)),
    platform: 'node',
    // Use the ESM build, because bundlers cannot trace the `require` calls in the package's main file.
    resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
    // TypeORM and the OpenAPI document depend on class names, and decorators depend on module load order.
    output: {
      dir: outdir,
      format: 'esm',
      keepNames: true,
      strictExecutionOrder: true,
      comments: false,
      // V8 keeps the source in memory, at two bytes a character unless all of it is ASCII.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
    },
  });
  const chunks = output.filter((file) => file.type === 'chunk');
  const incomplete = chunks.find(({ code }) => /require\("\.\.?\//.test(code));
  if (incomplete) throw new Error(`${incomplete.fileName} requires a file that is not in the bundle.`);
  if (entryPoints.keyturn) await bundleRun(outdir);
  cpSync(join(ROOT, 'apps/api/dist/console'), join(outdir, 'console'), { recursive: true });
  writeFileSync(
    join(outdir, 'THIRD-PARTY-NOTICES.txt'),
    licencesOf(chunks.flatMap(({ moduleIds }) => moduleIds)),
  );
}

/** Bundles into `dist` in a folder, beside a package.json, as in the npm package. Returns the path of `dist`. */
export async function bundleAsPackage(
  entryPoints: Record<string, string>,
  directory: string,
): Promise<string> {
  await bundle(entryPoints, join(directory, 'dist'), NATIVE_PACKAGES);
  cpSync(join(ROOT, 'package.json'), join(directory, 'package.json'));
  return join(directory, 'dist');
}

if (import.meta.main) {
  await bundle({ server: 'apps/api/dist/main.js' }, join(ROOT, 'apps/api/dist/bundle'));
  await bundleRun(join(ROOT, 'apps/cli/dist'));
}
