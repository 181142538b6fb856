import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { escapeHtml, type Problem, problemFor, sendProblem } from '../../platform/index.ts';

const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  main { max-width: 32rem; margin: 20vh auto 0; padding: 0 1rem; overflow-wrap: anywhere }
  h1 { font-size: 1.4rem }
  small { display: block; margin-top: 2rem; opacity: 0.75 }`;

function page({ code, message, extras }: Problem, requestId: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <title>Sign-in failed · Keyturn</title><style>${STYLE}</style>
    <main><h1>You are not signed in</h1><p>${escapeHtml(message)}</p><p>${escapeHtml(extras.fix ?? '')}</p>
    <a href="/">Back to Keyturn</a><small>${escapeHtml(code)}, request ${requestId}</small></main></html>`;
}

/** Renders sign-in errors as HTML, because the console is not loaded during the redirects. */
@Catch()
export class FailurePage implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const problem = problemFor(error);
    if (!problem || !request.headers.accept?.includes('text/html')) return sendProblem(error, request, reply);
    void reply
      .code(problem.status)
      .headers(problem.extras.headers ?? {})
      .type('text/html')
      .send(page(problem, request.id));
  }
}
