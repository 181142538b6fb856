import { Injectable } from '@nestjs/common';
import type { Transaction } from '../platform/index.ts';

export interface RotatedApplication {
  /** The app registration's object id, in lower case. */
  application_id: string;
  rotation_id: string;
  rotation_name: string;
  /** The key ids of the client secrets or certificates that the rotation manages. */
  key_ids: string[];
}

/** Tells other features which app registrations are under rotation. It checks no permission. */
@Injectable()
export class RotatedApplications {
  list(tx: Transaction): Promise<RotatedApplication[]> {
    return tx.query(
      `SELECT source #>> '{options,application_id}' AS application_id,
              id AS rotation_id, name AS rotation_name,
              ARRAY(SELECT unnest(external_ids) FROM rotation_credentials
                    WHERE config_id = config.id AND status <> 'retired') AS key_ids
       FROM rotation_configs config WHERE source -> 'options' ? 'application_id'`,
    );
  }
}
