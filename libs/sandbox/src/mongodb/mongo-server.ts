import type { Socket } from 'node:net';
import { stall } from '../faults.ts';
import type { Host } from '../host.ts';
import { type MongoDeployment, MongoError } from './model.ts';
import { MongoSession } from './session.ts';
import { type Command, requestsOn } from './wire.ts';

const HANDSHAKE = /^(hello|ismaster|sasl|endSessions)/i;

/** Maps an injected fault's HTTP status to the closest MongoDB error. */
function injectedError(status: number): Error {
  if (status === 0) return new Error('The connection is dropped.');
  if (status === 400) return new MongoError('BadValue', 'The command is not valid.');
  if (status === 401 || status === 403) return new MongoError('Unauthorized', 'not authorized');
  if (status === 409) return new MongoError('WriteConflict', 'Please retry your operation.');
  return new MongoError('InterruptedDueToReplStateChange', 'The operation was interrupted.');
}

async function serve(socket: Socket, host: Host, deployment: MongoDeployment): Promise<void> {
  const session = new MongoSession(deployment);
  let client = '';

  async function execute(command: Command): Promise<object> {
    const text = Object.entries(command)[0]?.join(' ') ?? '';
    client ||= (command.client as { application?: { name?: string } } | undefined)?.application?.name ?? '';
    const fault = HANDSHAKE.test(text) ? undefined : host.faults.take('MONGO', text, client);
    const result = !fault || fault.after_commit ? session.run(command) : {};
    if (/^(create|drop|insert)/.test(text)) host.save();
    if (!fault) return { ...result, ok: 1 };
    await stall(fault, socket);
    throw injectedError(fault.status);
  }

  for await (const request of requestsOn(socket)) {
    request.answer(
      await execute(request.command).catch((error: unknown) =>
        error instanceof MongoError ? error.reply : Promise.reject(error),
      ),
    );
  }
}

/** Runs one MongoDB server, and returns its address as `host:port`. */
export async function startMongoServer(
  host: Host,
  name: string,
  deployment: MongoDeployment,
): Promise<string> {
  return `127.0.0.1:${await host.tcp(name, (socket) => serve(socket, host, deployment))}`;
}
