import { asWarning, type Finding, findingsOf } from '../failure.ts';
import type { NamedRole } from './engine.ts';

export const rightsNotProved = (message: string, fix?: string): Finding =>
  asWarning({ code: 'rights_not_proved', message, fix });

/** Checks an engine's roles one after another. Each finding names its role. */
export async function checkEachRole<Role>(
  roles: NamedRole<Role>[],
  check: (definition: Role) => Promise<Finding[]> | Finding[],
): Promise<Finding[]> {
  const all: Finding[] = [];
  for (const { name, definition } of roles) {
    const findings = await findingsOf(async () => check(definition));
    all.push(...findings.map((finding) => ({ ...finding, message: `Role ${name}: ${finding.message}` })));
  }
  return all;
}
