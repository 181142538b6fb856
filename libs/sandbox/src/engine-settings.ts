import { integrationSettings } from './integration-settings.ts';
import type { Sandbox } from './sandbox.ts';
import { IDS } from './seed/ids.ts';

type EngineType = 'azure' | 'mongodb' | 'mongodb_atlas' | 'azure_sql';

/** Settings for connecting to the sandbox's systems, by lease engine type. */
export function engineSettings(sandbox: Sandbox): Record<EngineType, Record<string, unknown>> {
  const { urls, apps, mongo } = sandbox;
  const { admin, atlas } = mongo;
  return {
    azure: {
      tenant_id: apps.leases.tenantId,
      client_id: apps.leases.clientId,
      client_secret: apps.leases.clientSecret,
      subscription_id: IDS.production,
    },
    mongodb: {
      connection_uri: `mongodb://${admin.user}:${encodeURIComponent(admin.password)}@${urls.mongo}/?authSource=admin&directConnection=true`,
      database: 'payments',
    },
    mongodb_atlas: {
      api_url: urls.atlas,
      project_id: atlas.projectId,
      cluster: atlas.cluster,
      client_id: atlas.clientId,
      client_secret: atlas.clientSecret,
      connection_uri: `mongodb://${urls.atlasCluster}`,
      database: 'payments',
    },
    azure_sql: { ...integrationSettings(sandbox).azure_sql, database: 'payments' },
  };
}
