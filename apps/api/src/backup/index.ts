export { createBackup } from './create-backup.ts';
export { restoreBackup } from './restore-backup.ts';
export { appliedMigrations } from './schema.ts';
