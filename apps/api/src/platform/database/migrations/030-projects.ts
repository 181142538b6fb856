import { reference, sqlMigration, tenantTable } from './sql-migration.ts';

export const projects = sqlMigration(
  30,
  'projects',
  `
  ${tenantTable(
    'projects',
    `slug text COLLATE "C" NOT NULL,
     name text NOT NULL,
     description text NOT NULL,
     CONSTRAINT projects_slug UNIQUE (organization_id, slug)`,
  )}
  ${tenantTable(
    'environments',
    `project_id uuid NOT NULL,
     slug text NOT NULL,
     CONSTRAINT environments_slug UNIQUE (organization_id, project_id, slug),
     ${reference('project_id', 'projects', 'cascade')}`,
  )}`,
);
