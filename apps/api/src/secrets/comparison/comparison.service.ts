import type {
  comparedSecret,
  comparisonQuery,
  comparisonSummary,
  Page,
  Received,
  Returned,
} from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Any, IsNull } from 'typeorm';
import {
  type Caller,
  Database,
  paginate,
  type Place,
  Problem,
  type ProjectPlace,
  type Transaction,
} from '../../platform/index.ts';
import { ProjectLookup } from '../../projects/index.ts';
import { SecretOwners } from '../secret-owners.service.ts';
import { secretsMatching } from '../secret-search.ts';
import { Secret } from '../secret.entity.ts';

type Compared = Returned<typeof comparedSecret>;

/** A page has a cell for each key in each environment, so with many environments it holds fewer keys. */
const MAX_CELLS = 3000;

interface Columns {
  places: Place[];
  /** The parameters of `STATUS`. */
  ids: { shown: string[]; comparable: string[] };
}

/** The status of one key, as an aggregate over its live secrets in the shown environments. */
const STATUS = `CASE
  WHEN count(*) < cardinality(CAST(:shown AS uuid[])) THEN 'missing'
  WHEN count(DISTINCT cell.fingerprint) FILTER (WHERE cell.environment_id = ANY(:comparable)) > 1 THEN 'different'
  WHEN bool_and(cell.environment_id = ANY(:comparable)) THEN 'same'
  ELSE 'unknown' END`;

const SHOWN =
  'cell.project_id = :projectId AND cell.environment_id = ANY(:shown) AND cell.deleted_at IS NULL';

/**
 * Knowing that two values are equal reveals one to a caller who can read or set the other. So values are compared only
 * where the caller may read them, or everywhere if the caller can neither read nor write any.
 */
function comparableBy(caller: Caller, projectId: string, places: Place[]): Place[] {
  const blind =
    !caller.isLimited &&
    !caller.canSomewhere('secrets:read', projectId) &&
    !caller.canSomewhere('secrets:write', projectId);
  return places.filter((place) => blind || caller.can('secrets:read', place));
}

/** Compares a project's environments by fingerprint, without decrypting any value. */
@Injectable()
export class EnvironmentComparison {
  constructor(
    private readonly database: Database,
    private readonly places: ProjectLookup,
    private readonly owners: SecretOwners,
  ) {}

  list(
    caller: Caller,
    { project_id }: ProjectPlace,
    query: Received<typeof comparisonQuery>,
  ): Promise<Page<Compared>> {
    return this.database.transaction(caller, async (tx) => {
      const columns = await this.#columns(tx, caller, project_id, query.environments);
      const status = `(SELECT ${STATUS} FROM secrets cell WHERE ${SHOWN} AND cell.key = secret.key)`;
      const keys = (await secretsMatching(tx, project_id, columns.ids.shown, query))
        .select(['secret.id', 'secret.key'])
        .distinctOn(['secret.key']);
      if (query.status) keys.andWhere(`${status} = :status`, { ...columns.ids, status: query.status });
      const limit = Math.min(query.limit, Math.floor(MAX_CELLS / columns.places.length));
      const page = await paginate(keys, { ...query, limit }, 'key');
      return {
        ...page,
        data: await this.#rows(
          tx,
          project_id,
          columns,
          page.data.map(({ key }) => key),
        ),
      };
    });
  }

  summary(
    caller: Caller,
    { project_id }: ProjectPlace,
    slugs?: string[],
  ): Promise<Returned<typeof comparisonSummary>> {
    return this.database.transaction(caller, async (tx) => {
      const { ids } = await this.#columns(tx, caller, project_id, slugs);
      const counts = await tx.manager
        .createQueryBuilder()
        .select(['status', 'count(*) AS keys'])
        .from(`(SELECT ${STATUS} AS status FROM secrets cell WHERE ${SHOWN} GROUP BY cell.key)`, 'statuses')
        .groupBy('status')
        .setParameters({ ...ids, projectId: project_id })
        .getRawMany<{ status: string; keys: number }>();
      const found = Object.fromEntries(counts.map(({ status, keys }) => [status, Number(keys)]));
      return { missing: 0, different: 0, same: 0, unknown: 0, ...found };
    });
  }

  async #columns(
    tx: Transaction,
    caller: Caller,
    projectId: string,
    slugs: string[] | undefined,
  ): Promise<Columns> {
    const listable = (await this.places.environmentsOf(tx, projectId)).filter((place) =>
      caller.can('secrets:list', place),
    );
    if (slugs?.some((slug) => !listable.some(({ environment }) => environment === slug)))
      throw Problem.notFound('environment');
    const places = listable.filter(({ environment }) => slugs?.includes(environment) ?? true);
    const idsOf = (some: Place[]): string[] => some.map((place) => place.environment_id);
    return {
      places,
      ids: { shown: idsOf(places), comparable: idsOf(comparableBy(caller, projectId, places)) },
    };
  }

  async #rows(
    tx: Transaction,
    project_id: string,
    { places, ids }: Columns,
    keys: string[],
  ): Promise<Compared[]> {
    const secrets = await tx.manager.findBy(Secret, {
      project_id,
      key: Any(keys),
      environment_id: Any(ids.shown),
      deleted_at: IsNull(),
    });
    const byKey = Map.groupBy(await this.owners.attach(tx, secrets), ({ key }) => key);

    return keys.map((key) => {
      const groups = new Map<string, number>();
      const groupOf = ({ environment_id, fingerprint }: Secret): number | null => {
        if (!ids.comparable.includes(environment_id)) return null;
        const group = groups.get(fingerprint) ?? groups.size + 1;
        groups.set(fingerprint, group);
        return group;
      };
      const environments = places.flatMap(({ environment, environment_id }) => {
        const secret = byKey.get(key)?.find((candidate) => candidate.environment_id === environment_id);
        return secret ? { ...secret, environment, value_group: groupOf(secret) } : [];
      });
      const unlessDifferent = ids.comparable.length === places.length ? 'same' : 'unknown';
      const ifPresent = groups.size > 1 ? 'different' : unlessDifferent;
      return { key, status: environments.length < places.length ? 'missing' : ifPresent, environments };
    });
  }
}
