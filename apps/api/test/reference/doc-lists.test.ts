import { readFileSync, writeFileSync } from 'node:fs';
import { ALL_PERMISSIONS, AUDIT_ACTIONS, BUILT_IN_ROLES, CODE_GROUPS, PERMISSIONS } from '@keyturn/contracts';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';

const COMMAND = 'KEYTURN_WRITE_DOCS=1 pnpm vitest run reference/doc-lists';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const rolesWith = (permission) =>
  Object.entries(BUILT_IN_ROLES)
    .filter(([, role]) => role.permissions.includes(permission))
    .map(([name]) => name)
    .join(', ');

const PAGES = {
  'error-codes.md': [
    '# Error and finding codes',
    'Every error response and every finding has a `code`. Codes are stable, so branch on the code and not on the ' +
      'message. Later releases can add codes. Read `fix` for the next step, or see [Troubleshooting](troubleshooting.md).',
    ...Object.entries(CODE_GROUPS).flatMap(([title, entries]) => [
      `## ${title}`,
      table(
        ['Code', 'Meaning'],
        Object.entries(entries).map(([code, { meaning }]) => [`\`${code}\``, meaning]),
      ),
    ]),
  ],
  'permissions.md': [
    '# Permissions',
    'Keyturn uses role-based access control (RBAC). A custom role can have any set of these permissions.',
    table(
      ['Permission', 'Allows', 'Built-in roles'],
      ALL_PERMISSIONS.map((name) => [`\`${name}\``, PERMISSIONS[name], rolesWith(name)]),
    ),
  ],
  'audit-actions.md': [
    '# Audit actions',
    'Each event in the [audit log](audit.md) has one of these actions. Its `outcome` says whether the action succeeded.',
    table(
      ['Action', 'Meaning'],
      Object.entries(AUDIT_ACTIONS).map(([action, meaning]) => [`\`${action}\``, meaning]),
    ),
  ],
};

test.each(Object.entries(PAGES))('docs/%s matches the code', async (name, parts) => {
  const file = new URL(`../../../../docs/${name}`, import.meta.url);
  const note = `<!-- Generated from libs/contracts. Do not edit. To regenerate: ${COMMAND} -->`;
  const page = await format([note, ...parts].join('\n\n'), {
    ...(await resolveConfig(file)),
    parser: 'markdown',
  });
  if (process.env.KEYTURN_WRITE_DOCS) writeFileSync(file, page);
  expect(readFileSync(file, 'utf8'), `docs/${name} is out of date. Run: ${COMMAND}`).toBe(page);
});
