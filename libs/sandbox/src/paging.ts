import type { FastifyRequest } from 'fastify';

export const originOf = (request: FastifyRequest): string => `${request.protocol}://${request.host}`;

export const urlOf = (request: FastifyRequest): URL => new URL(request.url, originOf(request));

/** One page of `items`, and the link to the next page while there is one. */
export function pageOf<T>(
  request: FastifyRequest,
  items: T[],
  size: number,
): { value: T[]; nextLink?: string } {
  const url = urlOf(request);
  const start = Number(url.searchParams.get('$skiptoken') ?? 0);
  const value = items.slice(start, start + size);
  if (start + size >= items.length) return { value };
  url.searchParams.set('$skiptoken', String(start + size));
  return { value, nextLink: url.href };
}
