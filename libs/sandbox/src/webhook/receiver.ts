import { randomBytes } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import { Refusal } from '../host.ts';

const event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ping') }),
  z.object({
    type: z.literal('secret.updated'),
    data: z.object({ name: z.string(), value: z.string(), version: z.int() }),
  }),
]);

export interface WebhookReceiver {
  signingSecret: string;
  /** The newest value that it was sent under each name. */
  values: Record<string, { value: string; version: number }>;
}

export const createWebhookReceiver = (): WebhookReceiver => ({
  signingSecret: `whsec_${randomBytes(32).toString('base64')}`,
  values: {},
});

/** A receiver as a team would write it, with the Standard Webhooks library checking signature and age. */
export function webhookRoutes(app: FastifyInstance, receiver: WebhookReceiver): void {
  app.removeContentTypeParser('application/json');
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, body, done) =>
    done(null, body),
  );

  function verified(body: string, headers: Record<string, string>): unknown {
    try {
      return new Webhook(receiver.signingSecret).verify(body, headers);
    } catch {
      throw new Refusal(401, 'The signature is not valid.');
    }
  }

  app.post('/hooks/keyturn', (request, reply) => {
    const received = event.parse(verified(request.body as string, request.headers as Record<string, string>));
    if (received.type === 'secret.updated') {
      const { name, ...latest } = received.data;
      if (latest.version >= (receiver.values[name]?.version ?? 0)) receiver.values[name] = latest;
    }
    return reply.code(204).send();
  });
}
