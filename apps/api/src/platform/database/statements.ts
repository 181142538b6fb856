import { hash } from 'node:crypto';
import type { ClientBase } from 'pg';
import type { QueryRunner } from 'typeorm';

/**
 * A statement that each connection parses and plans once, for hot paths. It must not select a table's `*`: a newer
 * replica's migration would change its shape, and PostgreSQL then refuses it.
 */
export interface Prepared {
  name: string;
  text: string;
}

export const prepared = (text: string): Prepared => ({ name: hash('sha1', text), text });

/** A call of a database function that enters the organization in its first parameter. */
export interface TenantFunction extends Prepared {
  entersOrganization: true;
}

export function tenantFunction(name: string, ...parameters: string[]): TenantFunction {
  const given = parameters.map((parameter, index) => `, ${parameter} => $${index + 2}`).join('');
  return { ...prepared(`SELECT * FROM ${name}(enter_organization($1)${given})`), entersOrganization: true };
}

/** TypeORM cannot name a statement, so this goes to its connection. */
export async function execute<Row>(
  runner: QueryRunner,
  { name, text }: Prepared,
  values: unknown[],
): Promise<Row[]> {
  if (runner.isReleased) throw new Error('The connection was already released.');
  const connection = (await runner.connect()) as ClientBase;
  return (await connection.query({ name, text, values })).rows as Row[];
}
