import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';

export const faultSchema = z.object({
  method: z.string().optional(),
  path: z.string().default(''),
  /** 0 drops the connection. */
  status: z.literal(0).or(z.int().min(200).max(599)),
  times: z.int().positive().default(1),
  after_commit: z.boolean().default(false),
  /** Delays the response for this long, or until the client disconnects. */
  delay_ms: z.int().min(0).max(600_000).default(0),
});

type Fault = z.output<typeof faultSchema>;

/** Faults to inject into the next matching requests, on any service. */
export class Faults {
  #pending: Fault[] = [];
  /** Called for each request that no pending fault matches. `client` is the caller's user agent. */
  improvise?: (method: string, path: string, client: string) => z.input<typeof faultSchema> | undefined;

  add(fault: z.input<typeof faultSchema>): void {
    this.#pending.push(faultSchema.parse(fault));
  }

  clear(): void {
    this.#pending = [];
  }

  take(method: string, path: string, client = ''): Fault | undefined {
    const fault = this.#pending.find(
      (candidate) =>
        candidate.times > 0 &&
        (candidate.method?.toUpperCase() ?? method) === method &&
        path.includes(candidate.path),
    );
    if (fault) fault.times -= 1;
    return fault ?? faultSchema.optional().parse(this.improvise?.(method, path, client));
  }

  install(app: FastifyInstance): void {
    const afterCommit = new WeakMap<FastifyRequest, Fault>();

    // Runs after authentication, so that Key Vault's initial 401 challenge does not consume a fault.
    app.addHook('preHandler', async (request, reply) => {
      const fault = this.take(request.method, request.url, request.headers['user-agent']);
      if (fault?.after_commit) afterCommit.set(request, fault);
      else if (fault) await reply.send(await inflict(fault, reply));
    });
    app.addHook('onSend', async (request, reply, payload) => {
      const fault = afterCommit.get(request);
      return fault ? inflict(fault, reply) : payload;
    });
  }
}

export async function stall({ delay_ms }: Fault, socket: Socket): Promise<void> {
  if (delay_ms === 0) return;
  await once(socket, 'close', { signal: AbortSignal.timeout(delay_ms) }).catch(() => undefined);
}

const CODES: Record<number, string> = { 409: 'Directory_ConcurrencyViolation', 429: 'TooManyRequests' };

async function inflict(fault: Fault, reply: FastifyReply): Promise<string> {
  const { status } = fault;
  await stall(fault, reply.request.socket);
  if (status === 0) reply.raw.destroy();
  if (status === 429) reply.header('retry-after', '1');
  reply.code(status || 500).type('application/json');
  const isArmRefusal = status === 403 && reply.request.url.startsWith('/subscriptions/');
  const code = isArmRefusal ? 'AuthorizationFailed' : (CODES[status] ?? 'InjectedFault');
  return JSON.stringify({ error: { code, message: `The sandbox was told to answer ${status}.` } });
}
