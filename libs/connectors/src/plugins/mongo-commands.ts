import { z } from 'zod';
import type { Lease } from '../leasing/engine.ts';
import type { Grant } from '../mongodb/roles.ts';
import type { MongoSettings } from '../mongodb/users.ts';

interface CreateUser {
  pwd: string;
  roles: Grant[];
}

/**
 * The only commands that a plugin may run as admin: those for this lease's user, with roles on the lease engine's
 * database.
 */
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
