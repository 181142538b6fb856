import { applyDecorators, createParamDecorator, StreamableFile } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../problem.ts';
import { Slots } from '../slots.ts';
import type { Caller } from './caller.ts';
import { pacedStream } from './streams.ts';

const UNREAD = 'application/x-unread';

/** An upload holds a slot from its first byte until it is processed, which bounds the memory that uploads use. */
const uploads = new Slots({
  total: 16,
  perCaller: 4,
  maxWaitMs: 30_000,
  refusal: () => Problem.tooManyAtOnce('You or your organization have too many uploads in progress.'),
});

/** Waits for an upload slot, receives the file, rechecks the caller's access, and runs `process` on the bytes. */
export type Upload = <T>(process: (file: Buffer) => Promise<T>) => Promise<T>;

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

/** Bypasses the body parsers, so that a file is read unchanged and only after the access guard has run. */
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

function requireRoomFor(bytes: number, { routeOptions, raw }: FastifyRequest): void {
  const { maxFileMebibytes = 0 } = routeOptions.config;
  if (bytes <= maxFileMebibytes * 2 ** 20) return;
  raw.resume();
  throw new Problem(413, 'body_too_large', `The file is larger than ${maxFileMebibytes} MiB.`, {
    fix: 'Split it.',
  });
}

async function readFile(request: FastifyRequest): Promise<Buffer> {
  let file = Buffer.alloc(0);
  let size = 0;
  try {
    for await (const chunk of request.raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      requireRoomFor(size + chunk.length, request);
      // One growing buffer, since a list of one-byte chunks would take a hundred times the file's size.
      if (size + chunk.length > file.length) file = Buffer.concat([file], 2 * size + chunk.length);
      size += chunk.copy(file, size);
    }
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem(400, 'upload_interrupted', 'The connection closed before the whole file had arrived.');
  }
  return file.subarray(0, size);
}

export const FileBody = createParamDecorator((_data, context): Upload => {
  const request = context.switchToHttp().getRequest<FastifyRequest & { caller: Caller }>();
  requireRoomFor(Number(request.headers['content-length'] ?? 0), request);
  return (process) =>
    uploads.use(request.caller, async () => {
      const file = await readFile(request);
      await request.caller.confirm();
      return process(file);
    });
});

/** Generates chunks only as fast as the client reads them. A failure or lost access closes the connection. */
export function download(
  caller: Caller,
  fileName: string,
  mediaType: string,
  chunks: AsyncIterable<string>,
): StreamableFile {
  return new StreamableFile(pacedStream(chunks, caller), {
    type: `${mediaType}; charset=utf-8`,
    disposition: `attachment; filename="${fileName}"`,
  });
}
