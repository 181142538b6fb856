import type { MigrationInterface, QueryRunner } from 'typeorm';
import { APPLICATION_ROLE } from '../connection.ts';

export type Migration = new () => MigrationInterface;

/** TypeORM orders migrations by the 13 digits that end their names. */
export function sqlMigration(order: number, name: string, sql: string): Migration {
  return class implements MigrationInterface {
    readonly name = `${name}-${1_800_000_000_000 + order}`;

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(sql);
    }

    down(): Promise<void> {
      return Promise.reject(new Error('Migrations only go forward. To go back, restore a backup.'));
    }
  };
}

/** Confines a table's rows to the organization of the current transaction. */
export function isolate(table: string, privileges = 'SELECT, INSERT, UPDATE, DELETE'): string {
  return `
    ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
    CREATE POLICY own_organization ON ${table} USING (organization_id = current_organization());
    GRANT ${privileges} ON ${table} TO ${APPLICATION_ROLE};`;
}

export const ORGANIZATION_COLUMN =
  'organization_id uuid NOT NULL DEFAULT current_organization() REFERENCES organizations ON DELETE CASCADE';

/**
 * A table of `TenantRow`s. Foreign key checks bypass row-level security, so the organization is part of the
 * primary key, and with it of every reference: no row can point into another organization.
 */
export function tenantTable(table: string, columns: string): string {
  return `
    CREATE TABLE ${table} (
      ${ORGANIZATION_COLUMN},
      id uuid NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (organization_id, id),
      ${columns}
    );
    ${isolate(table)}`;
}

/** `keep` refuses to delete a row that is referred to, unless the row that refers to it goes too. */
export function reference(column: string, table: string, onDelete: 'cascade' | 'keep'): string {
  const action = onDelete === 'cascade' ? 'ON DELETE CASCADE' : 'DEFERRABLE INITIALLY IMMEDIATE';
  return `FOREIGN KEY (organization_id, ${column}) REFERENCES ${table} (organization_id, id) ${action}`;
}
