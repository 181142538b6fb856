import { Injectable } from '@nestjs/common';
import { prepared } from '../platform/index.ts';
import { SecretOwners } from '../secrets/index.ts';

const ROTATED = prepared(`
  SELECT 'rotation' AS type, id, name, environment_id, secret_key AS key
  FROM rotation_configs WHERE environment_id = ANY($1) AND secret_key = ANY($2)`);

/** A rotation owns the secret that it publishes to, so that nobody overwrites it by accident. */
@Injectable()
export class RotatedSecrets {
  constructor(owners: SecretOwners) {
    owners.register((tx, environmentIds, keys) => tx.query(ROTATED, [environmentIds, keys]));
  }
}
