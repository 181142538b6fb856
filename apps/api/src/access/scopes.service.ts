import { Injectable } from '@nestjs/common';
import { Problem, type Scope, type Transaction } from '../platform/index.ts';
import { ProjectLookup } from '../projects/index.ts';

export interface NamedScope {
  project: string | null;
  environment: string | null;
}

/** Converts the optional project and environment of a role or token between slugs and ids. */
@Injectable()
export class Scopes {
  constructor(private readonly projectLookup: ProjectLookup) {}

  async resolve(tx: Transaction, { project, environment }: Partial<NamedScope>): Promise<Required<Scope>> {
    if (!project) {
      if (environment) throw Problem.invalid('project', 'Is required with an environment.');
      return { project_id: null, environment_id: null };
    }
    if (!environment)
      return { project_id: (await this.projectLookup.project(tx, project)).project_id, environment_id: null };
    const { project_id, environment_id } = await this.projectLookup.environment(tx, project, environment);
    return { project_id, environment_id };
  }

  async name<Row extends Required<Scope>>(tx: Transaction, rows: Row[]): Promise<(Row & NamedScope)[]> {
    const found = await tx.query<{ id: string; slug: string }>(
      'SELECT id, slug FROM projects WHERE id = ANY($1) UNION ALL SELECT id, slug FROM environments WHERE id = ANY($1)',
      [rows.flatMap((row) => [row.project_id, row.environment_id])],
    );
    const slugs = new Map<string | null, string>(found.map(({ id, slug }) => [id, slug]));
    return rows.map((row) => ({
      ...row,
      project: slugs.get(row.project_id) ?? null,
      environment: slugs.get(row.environment_id) ?? null,
    }));
  }
}

export const asNamed = ({ project, environment }: Partial<NamedScope>): NamedScope => ({
  project: project ?? null,
  environment: environment ?? null,
});
