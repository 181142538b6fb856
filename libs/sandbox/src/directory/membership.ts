import type { Group, User, World } from './model.ts';

/** Direct groups first, then the groups that those belong to. */
export function transitiveGroups(world: World, user: User): Group[] {
  const groupsById = new Map(world.groups.map((group) => [group.id, group]));
  const reached = new Set(user.memberOf);
  for (const id of reached) {
    for (const parent of groupsById.get(id)?.memberOf ?? []) reached.add(parent);
  }
  return [...reached].flatMap((id) => groupsById.get(id) ?? []);
}
