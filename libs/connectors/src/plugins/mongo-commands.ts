import { z } from 'zod';
import type { Lease } from '../leasing/engine.ts';
import type { Grant } from '../mongodb/roles.ts';
import type { MongoSettings } from '../mongodb/users.ts';

interface CreateUser {
  pwd: string;
  roles: Grant[];
}

/** All that a plugin may ask of the admin connection: this lease's own user, with roles on the engine's database. */
export function createUserCommand({
  name,
  settings: { database },
}: Lease<MongoSettings>): z.ZodType<CreateUser> {
  const grant = z.union([
    z.string().transform((role) => ({ role, db: database })),
    z.strictObject({ role: z.string(), db: z.literal(database) }),
  ]);
  return z.strictObject({
    createUser: z.literal(name),
    pwd: z.string().min(16),
    roles: z.array(grant).max(20),
  });
}

export const dropUserCommand = ({ name }: Lease): z.ZodType => z.strictObject({ dropUser: z.literal(name) });
