import type { FastifyRequest } from 'fastify';
import { Refusal } from '../host.ts';
import { urlOf } from '../paging.ts';
import type { DevOps, PatScope } from './model.ts';

export type DevOpsRequest = FastifyRequest<{
  Params: { organization: string; project?: string; id: string; run?: string };
  Querystring: Partial<Record<string, string>>;
}>;

export const PROJECT_APIS = '/:organization/:project/_apis';

export const devOpsError = (status: number, typeKey: string, message: string): Refusal =>
  new Refusal(status, { typeKey, message });

export const listOf = (value: object[]): object => ({ count: value.length, value });

const INCLUDED_IN: Partial<Record<PatScope, PatScope>> = {
  variablegroups_read: 'variablegroups_manage',
  code: 'code_write',
  build: 'build_execute',
};

/** Like Azure DevOps, returns the sign-in page with a success status for an unknown or expired PAT. */
export function authorize(devOps: DevOps, request: DevOpsRequest, scope?: PatScope): void {
  const basic = /^Basic (.+)$/.exec(request.headers.authorization ?? '')?.[1] ?? '';
  const password = Buffer.from(basic, 'base64').toString().split(':')[1];
  const token = devOps.tokens.find(({ value, expiresAt }) => value === password && expiresAt > Date.now());
  if (!token) {
    throw new Refusal(203, '<!DOCTYPE html><title>Azure DevOps Services | Sign In</title>', {
      'content-type': 'text/html',
    });
  }
  const { organization, project = devOps.project.name } = request.params;
  if (organization.toLowerCase() !== devOps.organization)
    throw new Refusal(404, 'The resource cannot be found.');
  if (scope && !token.scopes.some((held) => held === scope || held === INCLUDED_IN[scope]))
    throw new Refusal(401, '');
  if (urlOf(request).searchParams.get('api-version') !== '7.1') {
    throw devOpsError(400, 'VssVersionNotSpecifiedException', 'No api-version was supplied.');
  }
  if (![devOps.project.id, devOps.project.name.toLowerCase()].includes(project.toLowerCase())) {
    throw devOpsError(
      404,
      'ProjectDoesNotExistWithNameException',
      `TF200016: The following project does not exist: ${project}.`,
    );
  }
}
