import type { FastifyInstance } from 'fastify';
import { Refusal } from '../host.ts';
import { authorize, type DevOpsRequest } from './access.ts';
import { type DevOps, repositoryId } from './model.ts';

const GIT = '/:organization/_apis/permissions/2e9eb7ed-3c0a-47d4-87c1-0ffdd275fd87/:id';
const BUILD = '/:organization/_apis/permissions/33344d9c-fc72-4d6f-aba5-fa317101a7e9/:id';

/** Returns whether the PAT's owner has a permission, regardless of the PAT's scopes. */
export function permissionRoutes(app: FastifyInstance, devOps: DevOps): void {
  const route = (path: string, holds: (bit: string, token: string[]) => boolean | undefined): unknown =>
    app.get(path, (request: DevOpsRequest) => {
      authorize(devOps, request);
      if (devOps.hidesPermissions) throw new Refusal(401, '');
      return { count: 1, value: [holds(request.params.id, request.query.tokens?.split('/') ?? []) ?? false] };
    });

  route(GIT, (bit, [, project, repository, , , ...segments]) => {
    const name = segments.map((hex) => Buffer.from(hex, 'hex').toString('utf16le')).join('/');
    const branch = devOps.repositories.find((found) => repositoryId(found.name) === repository)?.branches[
      name
    ];
    if (project !== devOps.project.id || !branch) return false;
    return { 4: !branch.deniesContribute, 128: branch.allowsBypass }[bit];
  });

  route(BUILD, (bit, [project, id]) => {
    const pipeline = devOps.pipelines.find((found) => String(found.id) === id);
    return project === devOps.project.id && bit === '128' && pipeline && !pipeline.deniesQueueing;
  });
}
