import { z } from 'zod';
import { field } from '../fields.ts';
import { databaseRoles, type Lease, nameList } from '../leasing/engine.ts';

export const mongoDatabase = (): z.ZodString =>
  z.string().regex(/^[^\s/\\."$*<>:|?@\p{Cc}\p{Cs}]{1,63}$/u, 'Expected the name of a database.');

export const roleSchema = z.strictObject({
  roles: field(
    nameList(z.string().regex(/^[\w.-]{1,100}(@[\w-]{1,63})?$/, 'Expected ROLE or ROLE@DATABASE.')).min(1),
    {
      title: 'MongoDB roles',
      description: 'Each applies to the leased database, unless it is written as ROLE@DATABASE.',
    },
  ),
  databases: field(nameList(mongoDatabase()).default([]), {
    title: 'Databases',
    description:
      "The databases that a lease may request, with the default first. Leave empty for the lease engine's database.",
  }),
});

export type MongoRole = z.output<typeof roleSchema>;

export interface Grant {
  role: string;
  db: string;
}

const only = (role: string): MongoRole => ({ roles: [role], databases: [] });

/** The logic that the self-managed MongoDB and Atlas lease engines share. */
export const MONGO_ROLES = {
  roleSchema,
  defaultRoles: databaseRoles(only('read'), only('readWrite'), {
    name: 'dbAdmin',
    description: 'Manages collections and indexes',
    definition: only('dbAdmin'),
  }),
  databases: ({ database }: { database: string }, { databases }: MongoRole): string[] =>
    databases.length > 0 ? databases : [database],
};

export function grantsOf({
  role: { roles },
  database,
}: Pick<Lease<unknown, MongoRole>, 'role' | 'database'>): Grant[] {
  return roles.map((text) => {
    const [role = '', db = database ?? ''] = text.split('@');
    return { role, db };
  });
}

/** Every grant that a lease of this role can get, in any of its databases. */
export function possibleGrants(settings: { database: string }, role: MongoRole): Grant[] {
  const grants = MONGO_ROLES.databases(settings, role).flatMap((database) => grantsOf({ role, database }));
  return [...new Map(grants.map((grant) => [`${grant.role}@${grant.db}`, grant])).values()];
}
