import type { Received, secretFilter } from '@keyturn/contracts';
import type { SelectQueryBuilder } from 'typeorm';
import type { Transaction } from '../platform/index.ts';
import { Secret } from './secret.entity.ts';

const SAMPLE = 500;
const COMMON = 25;
const MAX_TERMS = 24;

/** Returns no rows unless the sample is full and the text is rare in it. */
const TELLING_TERMS = `
  WITH sample AS MATERIALIZED (SELECT search_text FROM secrets WHERE project_id = $1 ORDER BY key LIMIT ${SAMPLE})
  SELECT ARRAY(
    SELECT term FROM (SELECT DISTINCT unnest(trigrams(lower($2))) AS term LIMIT ${MAX_TERMS}) terms
    WHERE (SELECT count(*) FROM sample WHERE strpos(search_text, term) > 0) < ${SAMPLE} / 2) AS terms
  FROM sample
  HAVING count(*) = ${SAMPLE} AND count(*) FILTER (WHERE strpos(search_text, lower($2)) > 0) < ${COMMON}`;

/**
 * For a common text, scanning the keys in order fills a page fastest, so no terms are returned. A rare text is looked
 * up in the index, leaving out the trigrams that most secrets share.
 */
async function indexTermsFor(tx: Transaction, projectId: string, needle: string): Promise<string[]> {
  if (needle.length < 3) return [];
  const [sample] = await tx.query<{ terms: string[] }>(TELLING_TERMS, [projectId, needle]);
  return sample?.terms ?? [];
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
  // Each form matches an index that is sorted by key.
  if (environmentIds.length === 1) secrets.andWhere({ environment_id: environmentIds[0] });
  if (environmentIds.length !== 1 || deleted)
    secrets.andWhere('secret.project_id = :projectId AND secret.environment_id = ANY(:environmentIds)');
  if (search) secrets.andWhere('strpos(secret.search_text, lower(:search)) > 0');
  if (tag) secrets.andWhere(':tag = ANY(secret.tags)');
  if (expires_before) secrets.andWhere('secret.expires_at < :expires_before');

  const needle = search || tag;
  const terms = needle ? await indexTermsFor(tx, projectId, needle) : [];
  if (terms.length > 0) {
    const candidates = 'CAST((SELECT secrets_containing(:projectId, :terms)) AS text[])';
    secrets.andWhere(`secret.key = ANY(${candidates})`, { terms });
  }
  return secrets;
}
