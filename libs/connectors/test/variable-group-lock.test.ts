import { expect, test } from 'vitest';
import { variableGroupTarget } from '../src/azure-devops/variable-group-target.ts';

const lockOf = (organization, project, group) =>
  variableGroupTarget.lock({ settings: { organization, project }, options: { group } });

test('projects that may share a variable group take the same lock', () => {
  expect(lockOf('contoso', 'payments', 'shared')).toBe(lockOf('Contoso', 'orders', 'payments-shared'));
  expect(lockOf('contoso', 'payments', 'shared')).not.toBe(lockOf('fabrikam', 'payments', 'shared'));
});
