import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';

export const faultSchema = z.object({
  method: z.string().optional(),
  path: z.string().default(''),
  /** 0 drops the connection. */
  status: z.literal(0).or(z.int().min(200).max(599)),
  times: z.int().positive().default(1),
  after_commit: z.boolean().default(false),
});

type Fault = z.output<typeof faultSchema>;

/** Failures that the next matching requests will meet, on whichever service they arrive. */
export class Faults {
  #pending: Fault[] = [];

  add(fault: z.input<typeof faultSchema>): void {
    this.#pending.push(faultSchema.parse(fault));
  }

  clear(): void {
    this.#pending = [];
  }

  take(method: string, path: string): Fault | undefined {
    const fault = this.#pending.find(
      (candidate) =>
        candidate.times > 0 &&
        (candidate.method?.toUpperCase() ?? method) === method &&
        path.includes(candidate.path),
    );
    if (fault) fault.times -= 1;
    return fault;
  }

  install(app: FastifyInstance): void {
    const afterCommit = new WeakMap<FastifyRequest, Fault>();

    // After authentication, so that Key Vault's opening challenge does not use a fault up.
    app.addHook('preHandler', async (request, reply) => {
      const fault = this.take(request.method, request.url);
      if (fault?.after_commit) afterCommit.set(request, fault);
      else if (fault) await reply.send(inflict(fault, reply));
    });
    app.addHook('onSend', async (request, reply, payload) => {
      const fault = afterCommit.get(request);
      return fault ? inflict(fault, reply) : payload;
    });
  }
}

function inflict({ status }: Fault, reply: FastifyReply): string {
  if (status === 0) reply.raw.destroy();
  if (status === 429) reply.header('retry-after', '1');
  reply.code(status || 500).type('application/json');
  const code = status === 429 ? 'TooManyRequests' : 'InjectedFault';
  return JSON.stringify({ error: { code, message: `The sandbox was told to answer ${status}.` } });
}
