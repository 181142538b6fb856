import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { asTarget, Connections, Integration } from '../integrations/index.ts';
import { Problem, systemActor, type Transaction } from '../platform/index.ts';
import { SecretStore } from '../secrets/index.ts';
import { Ledger } from './ledger.service.ts';
import { type LocatedConfig, RotationCredential, type RotationRun } from './rotation.entity.ts';
import { sourceOf } from './sources.service.ts';

/** Makes a credential the current one everywhere inside Keyturn, in one transaction. */
@Injectable()
export class Publisher {
  constructor(
    private readonly ledger: Ledger,
    private readonly secrets: SecretStore,
    private readonly connections: Connections,
    private readonly audit: Audit,
  ) {}

  /** Gives the id of the credential's record. */
  async publish(tx: Transaction, config: LocatedConfig, { id, input }: RotationRun): Promise<string> {
    const actor = systemActor(tx.organizationId);
    const which = input.restores
      ? { id: input.restores }
      : { execution_id: id, status: 'unpublished' as const };
    const credential = await tx.get(RotationCredential, which, 'credential', { forUpdate: true });
    const value = await this.ledger.valueOf(tx, credential);
    if (value === undefined || credential.status === 'removing') {
      throw Problem.conflict(
        'credential_retired',
        'The old credential was retired before the rollback reached it.',
      );
    }

    await this.#rememberOriginal(tx, config);
    await tx.update(RotationCredential, credential, {
      status: 'active',
      retirement_id: null,
      published_at: new Date(),
    });
    await this.secrets.write(tx, actor, config, config.secret_key, value, {
      expires_at: credential.expires_at,
      reason: `${input.restores ? 'Rolled back' : 'Rotated'} by ${config.name}`,
    });
    await this.#switchIntegrations(tx, config, value);
    return credential.id;
  }

  /** What the secret held before its first rotation is what a rollback would return to. */
  async #rememberOriginal(tx: Transaction, config: LocatedConfig): Promise<void> {
    const original = (await this.ledger.living(tx, config.id)).find(({ execution_id }) => !execution_id);
    if (!original || config.rotated_at) return;
    if ((await this.secrets.versionOf(tx, config, config.secret_key)) === undefined) return;
    const { value } = await this.secrets.reveal(
      tx,
      systemActor(tx.organizationId),
      config,
      config.secret_key,
    );
    await this.ledger.keepValue(tx, original, value);
  }

  /** The project's integrations that sign in as the rotated application would be locked out by the retirement. */
  async #switchIntegrations(tx: Transaction, config: LocatedConfig, value: string): Promise<void> {
    const signIn = sourceOf(config.source).signInSettings?.(value);
    if (!signIn) return;
    const affected = await tx.query<Integration>(
      `SELECT * FROM integrations
       WHERE project_id = $1 AND lower(settings ->> 'client_id') = $2 AND settings ->> 'auth_method' = $3 FOR NO KEY UPDATE`,
      [config.project_id, config.client_id, signIn.auth_method],
    );
    for (const integration of affected) {
      const settings = { ...(await this.connections.settingsOf(tx, integration)), ...signIn };
      await tx.update(Integration, integration, await this.connections.seal(tx, integration, settings));
      this.audit.record(tx, systemActor(tx.organizationId), {
        action: 'integration.credential_rotated',
        target: asTarget(integration),
        details: { rotation_id: config.id },
      });
    }
  }
}
