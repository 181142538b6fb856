import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../bearer.ts';
import type { Context } from '../context.ts';
import { azureError } from '../host.ts';
import { holdsAny } from './odata.ts';

const sendMailBody = z.object({
  message: z.object({
    subject: z.string().max(255),
    body: z.object({ contentType: z.enum(['Text', 'HTML', 'text', 'html']), content: z.string() }),
    toRecipients: z.array(z.object({ emailAddress: z.object({ address: z.email() }) })),
  }),
});

export function mailRoutes(app: FastifyInstance, { world }: Context): void {
  app.post<{ Params: { sender: string } }>('/v1.0/users/:sender/sendMail', (request, reply) => {
    const caller = callerOf(request);
    if (!holdsAny(caller, ['Mail.Send'])) throw azureError(403, 'ErrorAccessDenied', 'Access is denied.');
    const from = request.params.sender.toLowerCase();
    if (!world.mailboxes.some(({ address, tenantId }) => address === from && tenantId === caller.tid)) {
      throw azureError(404, 'ErrorInvalidUser', `The requested user '${from}' is invalid.`);
    }
    const { subject, body, toRecipients } = sendMailBody.parse(request.body).message;
    if (toRecipients.length === 0)
      throw azureError(400, 'ErrorInvalidRecipients', 'The message has no recipient.');

    const to = toRecipients.map(({ emailAddress }) => emailAddress.address);
    world.mail.push({ from, to, subject, body: body.content, sent_at: new Date().toISOString() });
    return reply.code(202).send();
  });
}
