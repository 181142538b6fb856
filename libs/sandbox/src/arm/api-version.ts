import type { FastifyRequest } from 'fastify';
import { azureError } from '../host.ts';
import { urlOf } from '../paging.ts';

export function requireApiVersion(request: FastifyRequest, supported: string): void {
  if (urlOf(request).searchParams.get('api-version') !== supported) {
    throw azureError(400, 'InvalidApiVersionParameter', `The supported api-version is '${supported}'.`);
  }
}
