import type { TokenCredential } from '@azure/core-auth';
import { type Cloud, scopeOf } from '../azure/cloud.ts';
import { RestClient } from '../azure/rest-client.ts';

export const ARM = 'Azure Resource Manager';

/** For the resource types whose SDK is far larger than the one call that Keyturn makes. */
export class Arm extends RestClient {
  constructor(cloud: Cloud, credential: TokenCredential) {
    super(ARM, cloud.armUrl, credential, scopeOf(cloud, 'arm'));
  }
}
