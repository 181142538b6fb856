import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Audit } from '../audit/index.ts';
import { Encryption } from '../encryption/index.ts';
import {
  type Actor,
  attempt,
  Caller,
  newId,
  pacer,
  type Place,
  prepared,
  Problem,
  type Transaction,
} from '../platform/index.ts';
import { raiseVersion } from './environment-versions.ts';
import { lockSecrets } from './secret-locks.ts';
import { SecretOwners } from './secret-owners.service.ts';
import {
  readableBy,
  type ReadCheck,
  revealedEntry,
  SecretReader,
  type SecretValue,
} from './secret-reader.service.ts';
import { asTarget, sealedAt, Secret } from './secret.entity.ts';
import { fingerprintedKey, TemplateLinks } from './templates/template-links.service.ts';

export interface SecretWrite {
  key: string;
  value: string;
  template?: boolean;
  /** An expiry belongs to a value, so a new value has none unless it is given one. */
  expires_at?: Date | null;
  description?: string;
  tags?: string[];
  /** The fingerprint of the key and value, if already computed. */
  fingerprint?: string;
  /** 0 means that the secret must not exist. */
  expected_version?: number;
}

export interface WriteOptions {
  reason?: string;
  /** Writes the secret even if a rotation or a certificate manages it. */
  force?: boolean;
}

type Listener = (tx: Transaction, environmentId: string, keys: string[]) => Promise<void>;

type TagCheck = (tx: Transaction, actor: Actor, place: Place, addedTags: string[]) => Promise<void>;

const WRITE = prepared(`
  WITH given AS (
    SELECT * FROM jsonb_to_recordset($1) AS given (
      id uuid, project_id uuid, environment_id uuid, key text, version integer, fingerprint text, description text,
      tags text[], template boolean, expires_at timestamptz, updated_at timestamptz, version_id uuid, sealed_value text)
  ), upserted AS (
    INSERT INTO secrets (id, project_id, environment_id, key, version, fingerprint, description, tags, template, expires_at, updated_at)
    SELECT id, project_id, environment_id, key, version, fingerprint, description, tags, template, expires_at, updated_at FROM given
    ON CONFLICT (organization_id, id) DO UPDATE
    SET version = excluded.version, fingerprint = excluded.fingerprint, description = excluded.description,
        tags = excluded.tags, template = excluded.template, expires_at = excluded.expires_at,
        updated_at = excluded.updated_at, deleted_at = NULL
  )
  INSERT INTO secret_versions (id, secret_id, version, sealed_value, author, reason, template, expires_at, created_at)
  SELECT version_id, id, version, decode(sealed_value, 'base64'), $2, $3, template, expires_at, updated_at FROM given`);

const onlyWithin =
  (place: Place, key: string): ReadCheck =>
  ({ environment_id, environment }) => {
    if (environment_id === place.environment_id) return;
    throw Problem.conflict(
      'reference_invalid',
      `The template ${key} refers to a secret in ${environment}, which cannot be read here.`,
    );
  };

/** Reports an unresolvable template as invalid input (400). When it is read, the same error is a conflict (409). */
function blameValue(error: unknown): never {
  if (!(error instanceof Problem) || error.status !== 409) throw error;
  const { code, message, fix } = error.finding;
  throw new Problem(400, code, message, { fix, errors: [{ field: 'value', message }] });
}

export function requireVersion(key: string, secret: Secret | undefined, expected: number | undefined): void {
  const actual = secret && !secret.deleted_at ? secret.version : 0;
  if (expected === undefined || expected === actual) return;
  if (expected === 0)
    throw Problem.conflict('version_conflict', `${key} already exists, at version ${actual}.`);
  throw Problem.conflict(
    'version_conflict',
    `${key} ${actual === 0 ? 'does not exist' : `is at version ${actual}`}, and version ${expected} was expected.`,
    'Read it again, then repeat the change.',
  );
}

/** Reads and writes secret values in the caller's transaction, and audits each access. */
@Injectable()
export class SecretStore {
  readonly #listeners: Listener[] = [];
  readonly #selectionListeners: Listener[] = [];
  readonly #tagChecks: TagCheck[] = [];

  constructor(
    private readonly encryption: Encryption,
    private readonly owners: SecretOwners,
    private readonly reader: SecretReader,
    private readonly links: TemplateLinks,
    private readonly audit: Audit,
  ) {}

  /** The listener runs in the transaction in which secrets get a new value or are restored. */
  onChange(listener: Listener): void {
    this.#listeners.push(listener);
  }

  /** The templates that depend on these secrets get a new version, and are announced too. */
  async announce(tx: Transaction, place: Place, keys: string[]): Promise<void> {
    const reason = `${keys.length === 1 ? `${place.environment}/${keys.join()}` : `A secret in ${place.environment}`} changed`;
    const templates = await this.links.dependentsOf(tx, place, keys, (template) =>
      this.links.addVersion(tx, template, reason),
    );
    const changed = new Map([[place.environment_id, [...keys]]]);
    for (const { environment_id, key, deleted_at } of templates)
      if (!deleted_at) changed.set(environment_id, [...(changed.get(environment_id) ?? []), key]);
    for (const environmentId of changed.keys()) await raiseVersion(tx, environmentId);
    for (const [environmentId, changedKeys] of changed)
      for (const listener of this.#listeners) await listener(tx, environmentId, changedKeys);
  }

  /** The listener runs in the transaction in which secrets are deleted, or get other tags without a new value. */
  onDeletedOrTagged(listener: Listener): void {
    this.#selectionListeners.push(listener);
  }

  async announceDeletedOrTagged(tx: Transaction, place: Place, keys: string[]): Promise<void> {
    for (const listener of this.#selectionListeners) await listener(tx, place.environment_id, keys);
  }

  /** The check runs before an existing secret gains tags, and refuses them by throwing. */
  beforeTagging(check: TagCheck): void {
    this.#tagChecks.push(check);
  }

  async requireMayTag(
    tx: Transaction,
    actor: Actor,
    place: Place,
    secret: Secret,
    tags: string[] = [],
  ): Promise<void> {
    const added = tags.filter((tag) => !secret.tags.includes(tag));
    if (added.length > 0) for (const check of this.#tagChecks) await check(tx, actor, place, added);
  }

  /** Blocks every writer of the environment until `tx` ends. */
  lockEnvironment(tx: Transaction, { environment_id }: Place): Promise<void> {
    return tx.lock(`secrets of ${environment_id}`);
  }

  fingerprintOf(
    within: Transaction | Actor,
    place: Place,
    { key, value, template }: SecretWrite,
  ): Promise<string> {
    return this.encryption.fingerprint(within, place.project_id, fingerprintedKey(key, template), value);
  }

  async versionOf(
    tx: Transaction,
    { environment_id }: Pick<Place, 'environment_id'>,
    key: string,
  ): Promise<number | undefined> {
    return (await tx.manager.findOneBy(Secret, { environment_id, key, deleted_at: IsNull() }))?.version;
  }

  /** Whether the secret has one of these values. False for a template that is broken or reads another environment. */
  async holdsAny(tx: Transaction, place: Place, key: string, values: string[]): Promise<boolean> {
    const { environment_id } = place;
    const secret = await tx.manager.findOneBy(Secret, { environment_id, key, deleted_at: IsNull() });
    if (!secret) return false;
    if (secret.template) {
      const { result } = await attempt(() => this.resolved(tx, place, key, onlyWithin(place, key)));
      return result !== undefined && values.includes(result);
    }
    const fingerprints = await Promise.all(
      values.map((value) => this.fingerprintOf(tx, place, { key, value })),
    );
    return fingerprints.includes(secret.fingerprint);
  }

  /** The value that consumers get. It must stay in the server. */
  async resolved(tx: Transaction, place: Place, key: string, requireRead: ReadCheck): Promise<string> {
    const secret = await this.reader.unaudited(tx, place, key);
    return secret.template ? this.reader.resolve(tx, place, secret, { requireRead }) : secret.value;
  }

  async write(
    tx: Transaction,
    actor: Actor,
    place: Place,
    key: string,
    value: string,
    options: Omit<SecretWrite, 'key' | 'value'> & WriteOptions = {},
  ): Promise<SecretValue> {
    const [written] = await this.writeAll(tx, actor, place, [{ ...options, key, value }], options);
    if (!written) throw new Error('The write returned no version.');
    return written;
  }

  /** Writing to a deleted secret restores it with its history. The keys must be distinct. Pass at most one batch. */
  async writeAll(
    tx: Transaction,
    actor: Actor,
    place: Place,
    writes: SecretWrite[],
    { reason = '', force = false }: WriteOptions,
  ): Promise<SecretValue[]> {
    const { project_id, environment_id } = place;
    const keys = writes.map(({ key }) => key);
    const existing = await lockSecrets(tx, place, keys);
    if (!force) await this.owners.requireUnowned(tx, actor, environment_id, keys);

    const updated_at = new Date();
    const rows: object[] = [];
    const written: SecretValue[] = [];
    const pace = pacer();
    for (const write of writes) {
      await pace();
      const { key, value, template = false, expires_at = null } = write;
      const before = existing.get(key);
      requireVersion(key, before, write.expected_version);
      if (before) await this.requireMayTag(tx, actor, place, before, write.tags);
      const [id, version_id, version] = [before?.id ?? newId(), newId(), (before?.version ?? 0) + 1];
      rows.push({
        id,
        project_id,
        environment_id,
        key,
        version,
        version_id,
        template,
        expires_at,
        updated_at,
        description: write.description ?? before?.description ?? '',
        tags: write.tags ?? before?.tags ?? [],
        fingerprint: write.fingerprint ?? (await this.fingerprintOf(tx, place, write)),
        sealed_value: (await this.encryption.seal(tx, value, sealedAt(version_id))).toString('base64'),
      });
      written.push({ id, key, value, template, version, expires_at, updated_at });
      const details = {
        version,
        ...(template && { template }),
        ...(reason && { reason }),
        ...(force && { force }),
      };
      this.audit.record(tx, actor, {
        action: 'secret.written',
        target: asTarget(place, { id, key }),
        details,
      });
    }
    const author = { type: actor.type, id: actor.id, name: actor.name };
    await tx.query(WRITE, [JSON.stringify(rows), author, reason]);
    for (const secret of written)
      if (secret.template || existing.get(secret.key)?.template) await this.#link(tx, actor, place, secret);
    await this.announce(tx, place, keys);
    return written;
  }

  /**
   * The value must not leave the server before `tx` has committed its audit event. Without `requireRead`, a template may
   * read only its own environment.
   */
  async reveal(
    tx: Transaction,
    actor: Actor,
    place: Place,
    key: string,
    requireRead = onlyWithin(place, key),
  ): Promise<SecretValue> {
    const secret = await this.reader.unaudited(tx, place, key);
    this.audit.record(tx, actor, revealedEntry(place, secret));
    if (!secret.template) return secret;
    return { ...secret, value: await this.reader.resolve(tx, place, secret, { requireRead, actor }) };
  }

  /** The writer must be able to read every input, because the template may be synced to a place that they can read. */
  async #link(tx: Transaction, actor: Actor, place: Place, secret: SecretValue): Promise<void> {
    if (secret.template) {
      if (!(actor instanceof Caller)) throw new Error('Only a caller can write a template.');
      await this.links.requireRoom(tx, place);
      await this.reader
        .resolve(tx, place, secret, { requireRead: readableBy(actor, secret.key), locksInputs: true })
        .catch(blameValue);
    }
    await this.links.store(tx, place, secret.id, secret.template ? secret.value : undefined);
  }
}
