import type { Socket } from 'node:net';
import { createSecureContext, type SecureContext } from 'node:tls';
import { type Faults, stall } from '../faults.ts';
import type { Host } from '../host.ts';
import { SqlError, type SqlServer } from './model.ts';
import { loginFailed, passwordTooSimple, Session } from './session.ts';
import { parseBatch } from './statements.ts';
import { type Message, MESSAGE_TYPES, TdsChannel } from './tds-channel.ts';
import { ATTENTION_REPLY, errorReply, loginReply, PRELOGIN_REPLY, resultsReply } from './tds-replies.ts';
import { readBatch, readLogin, readProcedureCall } from './tds-requests.ts';

interface Endpoint {
  name: string;
  server: SqlServer;
  faults: Faults;
  tls: SecureContext;
  save: () => void;
}

/** Maps an injected fault's HTTP status to the closest Azure SQL error. */
function injectedError(status: number): Error {
  if (status === 0) return new Error('The connection is dropped.');
  if (status === 400) return passwordTooSimple();
  if (status === 401) return loginFailed('');
  if (status === 409)
    return new SqlError(1205, 'Transaction was deadlocked and has been chosen as the victim.');
  if (status === 429)
    return new SqlError(40501, 'The service is currently busy. Retry the request after 10 seconds.');
  return new SqlError(40613, 'Database is not currently available. Please retry the connection later.');
}

async function serve(socket: Socket, { name, server, faults, tls, save }: Endpoint): Promise<void> {
  const channel = new TdsChannel(socket);
  let session: Session | undefined;
  let client = '';

  async function despiteFaults<T>(text: string, work: () => T): Promise<T> {
    const fault = faults.take('SQL', text, client);
    if (!fault) return work();
    if (fault.after_commit) work();
    await stall(fault, socket);
    throw injectedError(fault.status);
  }

  async function answer({ type, body }: Message): Promise<Buffer> {
    if (type === MESSAGE_TYPES.login) {
      const login = readLogin(body);
      client = login.application;
      session = await despiteFaults(`LOGIN7 ${login.user}`, () => Session.open(server, name, login));
      return loginReply(session.database.name);
    }
    const current = session;
    if (!current) throw new Error('The client has not logged in.');
    if (type === MESSAGE_TYPES.attention) return ATTENTION_REPLY;
    const { sql, parameters } = type === MESSAGE_TYPES.batch ? readBatch(body) : readProcedureCall(body);
    return despiteFaults(sql, () => {
      const batch = parseBatch(sql, parameters);
      const results = current.run(batch);
      if (batch.some((statement) => 'name' in statement)) save();
      return resultsReply(results);
    });
  }

  for await (const message of channel.messages()) {
    if (channel.isEncrypted) {
      channel.reply(
        await answer(message).catch((error: unknown) =>
          error instanceof SqlError ? errorReply(error) : Promise.reject(error),
        ),
      );
    } else {
      channel.reply(PRELOGIN_REPLY);
      channel.startTls(tls);
    }
  }
}

/** Runs one Azure SQL server, and returns its address in SQL Server's format: `host,port`. */
export async function startSqlServer(host: Host, name: string, server: SqlServer): Promise<string> {
  const { cert, key } = host.certificate;
  const endpoint = {
    name,
    server,
    faults: host.faults,
    tls: createSecureContext({ cert, key }),
    save: () => host.save(),
  };
  const port = await host.tcp(name, (socket) => serve(socket, endpoint));
  return `127.0.0.1,${port}`;
}
