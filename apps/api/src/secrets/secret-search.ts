import type { Received, secretFilter } from '@keyturn/contracts';
import type { SelectQueryBuilder } from 'typeorm';
import type { Transaction } from '../platform/index.ts';
import { Secret } from './secret.entity.ts';

const SAMPLE = 500;
const COMMON = 25;

/** A common text fills a page soonest by walking the keys in order, and a rare one through the trigram index. */
async function isRare(tx: Transaction, projectId: string, needle: string): Promise<boolean> {
  if (needle.length < 3) return false;
  const [sample] = await tx.query<{ rare: boolean }>(
    `SELECT count(*) = ${SAMPLE} AND count(*) FILTER (WHERE strpos(search_text, lower($2)) > 0) < ${COMMON} AS rare
     FROM (SELECT search_text FROM secrets WHERE project_id = $1 ORDER BY key LIMIT ${SAMPLE}) sample`,
    [projectId, needle],
  );
  return sample?.rare ?? false;
}

/** The secrets in some environments of one project that pass a filter. */
export async function secretsMatching(
  tx: Transaction,
  projectId: string,
  environmentIds: string[],
  { search, tag, expires_before, deleted }: Received<typeof secretFilter>,
): Promise<SelectQueryBuilder<Secret>> {
  const secrets = tx.manager
    .createQueryBuilder(Secret, 'secret')
    .where(`secret.deleted_at IS ${deleted ? 'NOT NULL' : 'NULL'}`)
    .setParameters({ projectId, environmentIds, search, tag, expires_before });
  // Each form matches an index that is in the order of the keys.
  if (environmentIds.length === 1) secrets.andWhere({ environment_id: environmentIds[0] });
  if (environmentIds.length !== 1 || deleted)
    secrets.andWhere('secret.project_id = :projectId AND secret.environment_id = ANY(:environmentIds)');
  if (search) secrets.andWhere('strpos(secret.search_text, lower(:search)) > 0');
  if (tag) secrets.andWhere(':tag = ANY(secret.tags)');
  if (expires_before) secrets.andWhere('secret.expires_at < :expires_before');

  const needle = search || tag;
  if (needle && (await isRare(tx, projectId, needle))) {
    const candidates = 'CAST((SELECT secrets_containing(:projectId, :needle)) AS text[])';
    secrets.andWhere(`secret.key = ANY(${candidates})`, { needle });
  }
  return secrets;
}
