import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { CONSOLE_DIRECTORY } from '../package.ts';
import { Problem } from '../problem.ts';

/** Serves the built console. Every address outside the APIs gets its page, so links can be shared and reloaded. */
export async function serveConsole(server: FastifyInstance): Promise<void> {
  const indexFile = join(CONSOLE_DIRECTORY, 'index.html');
  const page = existsSync(indexFile) ? readFileSync(indexFile) : undefined;

  await server.register(fastifyStatic, {
    root: join(CONSOLE_DIRECTORY, 'assets'),
    prefix: '/assets/',
    immutable: true,
    maxAge: '1y',
    preCompressed: true,
    suppressWarning: true,
  });
  server.get('/*', (request, reply) => {
    if (/^\/(api|v1)\//.test(request.url)) throw Problem.notFound('route');
    if (!page) throw new Problem(404, 'console_not_built', 'The console is not built. Run: pnpm build');
    return reply.type('text/html').send(page);
  });
}
