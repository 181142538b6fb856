import { slug } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { type Place, Problem, type ProjectPlace, type Transaction } from '../platform/index.ts';

const PLACES = `
  SELECT project.id AS project_id, project.slug AS project,
         environment.id AS environment_id, environment.slug AS environment
  FROM projects project JOIN environments environment ON environment.project_id = project.id`;

const isSlug = (text: string): boolean => slug.safeParse(text).success;

/** Turns the slugs that people use into the ids that records use, and back. */
@Injectable()
export class Places {
  async project(tx: Transaction, project: string): Promise<ProjectPlace> {
    const sql = 'SELECT id AS project_id, slug AS project FROM projects WHERE slug = $1';
    const [place] = isSlug(project) ? await tx.query<ProjectPlace>(sql, [project]) : [];
    if (!place) throw Problem.notFound('project');
    return place;
  }

  async environment(tx: Transaction, project: string, environment: string): Promise<Place> {
    const sql = `${PLACES} WHERE project.slug = $1 AND environment.slug = $2`;
    const [place] =
      isSlug(project) && isSlug(environment) ? await tx.query<Place>(sql, [project, environment]) : [];
    if (place) return place;
    await this.project(tx, project);
    throw Problem.notFound('environment');
  }

  environmentsOf(tx: Transaction, projectId: string): Promise<Place[]> {
    return tx.query(`${PLACES} WHERE project.id = $1 ORDER BY environment.id`, [projectId]);
  }

  /** Adds the slugs of their project and environment to records that hold only the ids. */
  async locate<Row extends { environment_id: string }>(
    tx: Transaction,
    rows: Row[],
  ): Promise<(Row & Place)[]> {
    const ids = rows.map((row) => row.environment_id);
    const found = await tx.query<Place>(`${PLACES} WHERE environment.id = ANY($1)`, [ids]);
    const places = new Map(found.map((place) => [place.environment_id, place]));
    return rows.flatMap((row) => {
      const place = places.get(row.environment_id);
      return place ? [{ ...row, ...place }] : [];
    });
  }
}
