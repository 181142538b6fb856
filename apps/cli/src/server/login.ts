import { reportLogin } from '../auth/actions.ts';
import { auth, optionsOf, type SignInFlags, terminalFor } from '../auth/context.ts';
import type { OutputOptions, ServerOptions } from '../commands/options.ts';
import { printRecord, say, withFix } from '../terminal/output.ts';
import { unwrap } from './client.ts';
import { connect, serverOf } from './connect.ts';
import { createServerHandler } from './handler.ts';

export async function login(
  url: string | undefined,
  flags: SignInFlags & OutputOptions & { organization?: string },
): Promise<void> {
  const { organization = process.env.KEYTURN_ORGANIZATION } = flags;
  const handler = createServerHandler(await serverOf(url ?? process.env.KEYTURN_URL), {
    ...process.env,
    KEYTURN_ORGANIZATION: organization,
  });
  const options = optionsOf({ flow: flags.organization && 'federated', ...flags });
  const status = await auth.login(handler, options, terminalFor(flags));
  reportLogin(status, flags);
  if ((status.claims.roles as string[]).length === 0)
    say('You have no role yet. Run `keyturn whoami` to see why.', 'yellow');
}

export async function logout({ url }: ServerOptions): Promise<void> {
  const hostname = await serverOf(url);
  const logins = await auth.logout(createServerHandler(hostname, process.env), { hostname });
  say(logins > 0 ? `Signed out of ${hostname}.` : `No login to ${hostname} was stored.`);
}

export async function whoami(options: ServerOptions): Promise<void> {
  const me = await unwrap((await connect(options)).GET('/api/v1/auth/me'));
  printRecord(options, me, {
    Name: me.user.name,
    Email: me.user.email,
    Server: await serverOf(options.url),
    Organization: me.organization.slug,
    Roles: me.roles.join(', ') || 'none',
  });
  for (const finding of me.findings) say(withFix(finding), 'yellow');
}
