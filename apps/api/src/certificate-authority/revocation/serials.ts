import { X509Certificate } from 'node:crypto';
import { newId, pacer, type Transaction } from '../../platform/index.ts';
import { type Certificate, Serial } from '../certificate.entity.ts';

type NewSerial = Pick<
  Serial,
  'authority_id' | 'certificate_id' | 'version' | 'serial_number' | 'common_name' | 'expires_at'
>;

export async function addSerial(tx: Transaction, serial: NewSerial): Promise<void> {
  const { authority_id, certificate_id, version, serial_number, common_name, expires_at } = serial;
  await tx.query(
    `INSERT INTO certificate_serials (id, authority_id, certificate_id, version, serial_number, common_name, expires_at)
     VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING`,
    [newId(), authority_id, certificate_id, version, serial_number, common_name, expires_at],
  );
}

/**
 * Records the current serial number of one certificate, or of each certificate of a CA, and returns the new ones.
 * Earlier releases recorded none, so it is also called before a version is replaced, deleted or revoked.
 */
export async function recordSerials(
  tx: Transaction,
  column: 'id' | 'authority_id',
  id: string,
): Promise<string[]> {
  const missing = await tx.query<Omit<NewSerial, 'serial_number'> & Pick<Certificate, 'certificate'>>(
    `SELECT id AS certificate_id, authority_id, version, common_name, expires_at, certificate FROM certificates issued
     WHERE ${column} = $1 AND authority_id IS NOT NULL
       AND NOT EXISTS (SELECT FROM certificate_serials WHERE certificate_id = issued.id AND version = issued.version)`,
    [id],
  );
  const pace = pacer();
  return Array.fromAsync(missing, async (row) => {
    await pace();
    const serial_number = new X509Certificate(row.certificate).serialNumber;
    await addSerial(tx, { ...row, serial_number });
    return serial_number;
  });
}

/** All versions of a certificate from a CSR have one key, so a compromise of any version also affects the next one. */
export async function reusesCompromisedKey(tx: Transaction, { id, key_kind }: Certificate): Promise<boolean> {
  return !key_kind && tx.manager.existsBy(Serial, { certificate_id: id, reason: 'key_compromise' });
}
