import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const PAGES = globSync(['README.md', 'docs/*.md'], { cwd: ROOT });

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link in the manual leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.filter((page) => page !== 'README.md' && !read('README.md').includes(`(${page})`))).toEqual(
    [],
  );
});

test('every setting that the server reads is documented', () => {
  const source = globSync('apps/api/src/platform/settings/*.ts', { cwd: ROOT }).map(read).join('\n');
  const names = new Set(source.match(/\b(?:KEYTURN|ENTRA|AZURE|O365|DATABASE|REDIS)_[A-Z_]+\b/g));
  expect(names.size).toBeGreaterThan(40);
  expect([...names].filter((name) => !read('docs/settings.md').includes(`\`${name}\``))).toEqual([]);
});
