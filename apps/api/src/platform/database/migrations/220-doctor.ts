import { sqlMigration, tenantTable } from './sql-migration.ts';

export const doctor = sqlMigration(220, 'doctor', tenantTable('doctor_reports', 'checks jsonb NOT NULL'));
