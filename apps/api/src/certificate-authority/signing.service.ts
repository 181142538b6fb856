import { X509Certificate } from 'node:crypto';
import {
  type Connection,
  loadX509,
  type RevocationList,
  type Signer,
  SigningKeys,
  type VaultSettings,
} from '@keyturn/connectors';
import { DAY_MS } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Connections } from '../integrations/index.ts';
import { Database, Problem, Settings, type Transaction } from '../platform/index.ts';
import type { Authority, Certificate } from './certificate.entity.ts';

type Subject = Pick<
  Certificate,
  'common_name' | 'names' | 'usages' | 'lifetime_days' | 'key_kind' | 'public_key'
>;

type Signed = Pick<Certificate, 'certificate' | 'public_key' | 'expires_at' | 'renew_at'> & {
  privateKey: string | null;
};

function requireUsable({ status, certificate, expires_at, name }: Authority): {
  certificate: string;
  expires_at: Date;
} {
  if (status === 'active' && certificate && expires_at && expires_at > new Date())
    return { certificate, expires_at };
  throw Problem.conflict(
    'authority_unusable',
    `The certificate authority ${name} has expired or is incomplete.`,
    'Renew the certificate authority, or create a new one.',
  );
}

const signerOf = (
  keys: SigningKeys,
  { kind, key_name: name }: Authority,
  version: string | null,
): Signer => ({
  kind,
  sign: (algorithm, digest) => keys.sign({ name, version: version ?? undefined }, algorithm, digest),
});

/** Signs certificates and revocation lists with a CA's key in Key Vault. It stores nothing. */
@Injectable()
export class CertificateSigning {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly settings: Settings,
  ) {}

  /** The Key Vault integration must belong to the project, because other projects may not use its identity. */
  async vault(tx: Transaction, projectId: string, integrationId: string): Promise<Connection<VaultSettings>> {
    const { integration, connection } = await this.connections.open(tx, integrationId, { type: 'key_vault' });
    if (integration.project_id !== projectId) throw Problem.notFound('integration');
    return connection as Connection<VaultSettings>;
  }

  async keysOf({ organization_id, project_id, integration_id }: Authority): Promise<SigningKeys> {
    return new SigningKeys(
      await this.database.transaction(organization_id, (tx) => this.vault(tx, project_id, integration_id)),
    );
  }

  async root(authority: Authority): Promise<Partial<Authority>> {
    const keys = await this.keysOf(authority);
    const { version, type, public_key } = await keys.get(
      authority.key_name,
      authority.key_version ?? undefined,
    );
    const end = new Date(Date.now() + authority.lifetime_days * DAY_MS);
    const certificate = await (
      await loadX509()
    ).createRoot(signerOf(keys, authority, version), authority.name, public_key ?? '', end);
    return {
      status: 'active',
      key_version: version,
      key_type: type,
      certificate,
      expires_at: new X509Certificate(certificate).validToDate,
    };
  }

  /** The URL has ids and no slugs, because it is part of each certificate and must not change. */
  crlUrl({ organization_id, id }: Authority): string {
    return `${this.settings.publicOrigin}/api/v1/crl/${organization_id}/${id}.crl`;
  }

  async revocationList(authority: Authority, list: RevocationList): Promise<Buffer> {
    const root = requireUsable(authority).certificate;
    const signer = signerOf(await this.keysOf(authority), authority, authority.key_version);
    return (await loadX509()).createRevocationList(signer, root, list);
  }

  /** A generated key is new for each certificate. A certificate never expires after its CA. */
  async leaf(authority: Authority, subject: Subject): Promise<Signed> {
    const { certificate: root, expires_at: limit } = requireUsable(authority);
    const x509 = await loadX509();
    const { publicKey, privateKey } = subject.key_kind
      ? await x509.generateKeys(subject.key_kind)
      : { publicKey: subject.public_key, privateKey: null };
    const lifetimeMs = subject.lifetime_days * DAY_MS;
    const notAfter = new Date(Math.min(Date.now() + lifetimeMs, limit.getTime()));
    const signer = signerOf(await this.keysOf(authority), authority, authority.key_version);
    const certificate = await x509.createLeaf(signer, root, {
      ...subject,
      commonName: subject.common_name,
      publicKey,
      notAfter,
      crlUrl: this.crlUrl(authority),
    });
    return {
      certificate,
      privateKey,
      public_key: publicKey,
      expires_at: new X509Certificate(certificate).validToDate,
      renew_at: notAfter < limit ? new Date(notAfter.getTime() - lifetimeMs / 3) : null,
    };
  }
}
