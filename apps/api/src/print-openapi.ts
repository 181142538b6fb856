import { createApp } from './app.ts';
import { describeApi } from './platform/http/openapi.ts';
import { createLogger } from './platform/logger.ts';
import { loadSettings } from './platform/settings/settings.ts';

// The application is only wired up and described, so these settings are never used.
const unused = 'x'.repeat(32);
const settings = loadSettings({
  DATABASE_URL: 'postgres://localhost/unused',
  KEYTURN_MASTER_KEY: unused,
  KEYTURN_JWT_KEY: unused,
  KEYTURN_SESSION_SECRET: unused,
  ENTRA_ENABLED: 'false',
});

process.stdout.write(JSON.stringify(describeApi(await createApp(settings, createLogger('silent')))));
