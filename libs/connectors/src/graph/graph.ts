import type { TokenCredential } from '@azure/core-auth';
import { type Cloud, scopeOf } from '../azure/cloud.ts';
import { RestClient } from '../azure/rest-client.ts';

export class Graph extends RestClient {
  constructor(cloud: Cloud, credential: TokenCredential) {
    super('Microsoft Graph', `${cloud.graphUrl}/v1.0`, credential, scopeOf(cloud, 'graph'));
  }
}
