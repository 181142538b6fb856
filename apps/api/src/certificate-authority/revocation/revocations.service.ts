import { X509Certificate } from 'node:crypto';
import { type CertificateFacts, factsOf, fileOf, readCertificateFiles } from '@keyturn/connectors';
import type {
  certificateRevocation,
  certificateRevocationResult,
  Page,
  PageQuery,
  Received,
  Returned,
  revocation,
  RevocationReason,
  serialRevocationResult,
  serialRevocation,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { Audit } from '../../audit/index.ts';
import { type Caller, Database, Locks, paginate, Problem, type Transaction } from '../../platform/index.ts';
import { CertificateAuthorities } from '../authorities.service.ts';
import { asTarget, Authority, Certificate, Serial } from '../certificate.entity.ts';
import { CertificateRecords, lockOf } from '../records.service.ts';
import { CertificateRenewals } from '../renewals.service.ts';
import { type ListStatus, RevocationLists } from './revocation-lists.service.ts';
import { addSerial, recordSerials, reusesCompromisedKey } from './serials.ts';

type Revocation = Returned<typeof revocation>;
type Revoked = Serial & { revoked_at: Date; reason: RevocationReason };

/** A revocation keeps its date and its reason, except that a key can later turn out to be compromised. */
const revoking = (condition: string): string => `
  UPDATE certificate_serials SET revoked_at = coalesce(revoked_at, now()), reason = $2
  WHERE ${condition} AND (revoked_at IS NULL OR ($2 = 'key_compromise' AND reason <> $2)) RETURNING *`;

const REVOKE_ONE = revoking('id = $1');
const REVOKE_VERSIONS = revoking('certificate_id = $1 AND (expires_at > now() OR version = $3)');

async function requireReplaceable(tx: Transaction, certificate: Certificate): Promise<void> {
  if (!(await reusesCompromisedKey(tx, certificate))) return;
  throw Problem.invalid(
    'replace',
    'The key came from a signing request (CSR), so a replacement would have the same compromised key. Revoke without replacing, and issue a certificate from a new CSR.',
  );
}

async function factsIfIssued(
  { name, certificate: root }: Authority,
  upload: string,
): Promise<CertificateFacts> {
  const { certificate } = await readCertificateFiles([fileOf(upload)]);
  const leaf = new X509Certificate(certificate);
  if (root && !leaf.ca && leaf.verify(new X509Certificate(root).publicKey)) return factsOf(certificate);
  throw Problem.conflict(
    'certificate_foreign',
    `The file is not a certificate that ${name} issued.`,
    'Revoke it at the CA that issued it. A root cannot be revoked: remove it from the trust stores.',
  );
}

/** A revocation is stored before anything is signed, so a Key Vault outage only delays its publication. */
@Injectable()
export class Revocations {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
    private readonly authorities: CertificateAuthorities,
    private readonly records: CertificateRecords,
    private readonly renewals: CertificateRenewals,
    private readonly lists: RevocationLists,
    private readonly audit: Audit,
  ) {}

  async list(caller: Caller, authority_id: string, query: PageQuery): Promise<Page<Revocation>> {
    await this.authorities.get(caller, authority_id, 'certificates:read');
    return this.database.transaction(caller, (tx) => {
      const rows = tx.manager.createQueryBuilder<Revoked>(Serial, 'serial');
      return paginate(rows.where({ authority_id, revoked_at: Not(IsNull()) }), query, 'id', 'DESC');
    });
  }

  /** Revokes the current version and every earlier one that has not expired. */
  async revokeCertificate(
    caller: Caller,
    id: string,
    { reason, replace }: Received<typeof certificateRevocation>,
  ): Promise<Returned<typeof certificateRevocationResult>> {
    const { revoked, authorityId } = await this.records.change(caller, 'issued', id, (certificate) => {
      if (replace) caller.require('certificates:issue', certificate);
      return this.database.transaction(caller, async (tx) => {
        await recordSerials(tx, 'id', id);
        const serials = await tx.query<Revoked>(REVOKE_VERSIONS, [id, reason, certificate.version]);
        if (replace) await requireReplaceable(tx, certificate);
        await this.#record(tx, caller, serials, { replace });
        await tx.manager.update(Certificate, id, { renew_at: replace ? new Date() : null });
        return { revoked: serials, authorityId: certificate.authority_id ?? '' };
      });
    });
    const crl = await this.#publish(caller, authorityId);
    if (replace) await this.renewals.renewOrReport(caller, id);
    return this.database.transaction(caller, async (tx) => ({
      revoked,
      crl,
      certificate: await this.records.showIssued(tx, await tx.get(Certificate, { id }, 'certificate')),
    }));
  }

  /** Revokes one version, also of a certificate that has been renewed or deleted. */
  async revokeSerial(
    caller: Caller,
    authorityId: string,
    request: Received<typeof serialRevocation>,
  ): Promise<Returned<typeof serialRevocationResult>> {
    const authority = await this.authorities.get(caller, authorityId, 'certificates:write');
    const { id, certificate_id } = await this.#identify(caller, authority, request);
    const revoked = await this.locks.holdFor(caller, lockOf(certificate_id ?? id), () =>
      this.database.transaction(caller, async (tx) => {
        const serials = await tx.query<Revoked>(REVOKE_ONE, [id, request.reason]);
        await this.#record(tx, caller, serials);
        return serials;
      }),
    );
    return { revoked, crl: await this.#publish(caller, authorityId) };
  }

  async signNow(caller: Caller, authorityId: string): Promise<ListStatus> {
    await this.authorities.get(caller, authorityId, 'certificates:write');
    return this.#publish(caller, authorityId, { evenIfCurrent: true });
  }

  async #publish(caller: Caller, id: string, options: { evenIfCurrent?: boolean } = {}): Promise<ListStatus> {
    await this.lists.publish(caller.organizationId, id, options);
    return this.lists.statusOf(
      await this.database.transaction(caller, (tx) => tx.get(Authority, { id }, 'authority')),
    );
  }

  /** The serials all belong to one certificate. If its current version is among them, its renewals stop. */
  async #record(tx: Transaction, caller: Caller, serials: Revoked[], details: object = {}): Promise<void> {
    const [first] = serials;
    if (!first) return;
    await this.lists.markOutdated(tx, first.authority_id);
    for (const { certificate_id: id, version, revoked_at, reason: revocation_reason } of serials) {
      if (id && version)
        await tx.manager.update(
          Certificate,
          { id, version },
          { revoked_at, revocation_reason, renew_at: null, finding: null },
        );
    }
    this.audit.record(tx, caller, {
      action: 'certificate.revoked',
      target: asTarget({ ...first, id: first.certificate_id ?? first.id }),
      details: {
        ...details,
        reason: first.reason,
        serial_numbers: serials.map(({ serial_number }) => serial_number),
      },
    });
  }

  async #identify(
    caller: Caller,
    authority: Authority,
    request: Received<typeof serialRevocation>,
  ): Promise<Serial> {
    if ((request.serial_number === undefined) === (request.certificate === undefined))
      throw Problem.invalid('serial_number', 'Provide either a serial number or a certificate.');
    const facts = request.certificate ? await factsIfIssued(authority, request.certificate) : undefined;
    const serial_number =
      facts?.serial_number ?? (request.serial_number ?? '').replaceAll(/[: ]/g, '').toUpperCase();
    const authority_id = authority.id;
    const serial = await this.database.transaction(caller, async (tx) => {
      await recordSerials(tx, 'authority_id', authority_id);
      if (facts) await addSerial(tx, { ...facts, authority_id, certificate_id: null, version: null });
      return tx.manager.findOneBy(Serial, { authority_id, serial_number });
    });
    if (serial) return serial;
    throw new Problem(
      404,
      'not_found',
      `${authority.name} has no record of the serial number ${serial_number}.`,
      {
        fix: 'Check the serial number and the CA, or send the certificate itself.',
      },
    );
  }
}
