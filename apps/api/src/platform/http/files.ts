import { Readable } from 'node:stream';
import { applyDecorators, createParamDecorator, StreamableFile } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../problem.ts';

const UNREAD = 'application/x-unread';

declare module 'fastify' {
  interface FastifyContextConfig {
    maxFileMebibytes?: number;
  }
}

/** The route's body is a file's bytes, whatever content type the client gave it. `@FileBody()` reads them. */
export function AcceptsFile(maxFileMebibytes: number): MethodDecorator {
  return applyDecorators(
    RouteConfig({ maxFileMebibytes }),
    ApiConsumes('application/octet-stream'),
    ApiBody({ schema: { type: 'string', format: 'binary' } }),
  );
}

/** Keeps the parsers off a file, so that it is read unchanged, and only once the guard has let it in. */
export function leaveFilesUnread(server: FastifyInstance): void {
  server.addContentTypeParser(UNREAD, (_request, _payload, done) => done(null));
  server.addHook('onRequest', ({ routeOptions, headers }, _reply, done) => {
    if (!routeOptions.config.maxFileMebibytes) return done();
    if (headers['content-type']?.startsWith('multipart/'))
      return done(
        new Problem(415, 'unsupported_media_type', "Send the file's own bytes as the body, not a form."),
      );
    headers['content-type'] = UNREAD;
    done();
  });
}

async function readFile({ routeOptions, headers, raw }: FastifyRequest): Promise<Buffer> {
  const { maxFileMebibytes = 0 } = routeOptions.config;
  function requireRoomFor(bytes: number): void {
    if (bytes <= maxFileMebibytes * 2 ** 20) return;
    raw.resume();
    throw new Problem(413, 'body_too_large', `The file is larger than ${maxFileMebibytes} MiB.`, {
      fix: 'Split it.',
    });
  }

  requireRoomFor(Number(headers['content-length'] ?? 0));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    requireRoomFor((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const FileBody = createParamDecorator((_data, context) =>
  readFile(context.switchToHttp().getRequest()),
);

/** Chunks are made only as fast as the client takes them. A failure midway breaks the connection. */
export function download(fileName: string, mediaType: string, chunks: AsyncIterable<string>): StreamableFile {
  return new StreamableFile(Readable.from(chunks, { objectMode: false }), {
    type: `${mediaType}; charset=utf-8`,
    disposition: `attachment; filename="${fileName}"`,
  });
}
