import type { Context } from '../context.ts';
import { hashSecret } from '../directory/applications.ts';
import type { Application } from '../directory/model.ts';
import { EntraError } from './errors.ts';
import { applicationOf } from './tenants.ts';

export type TokenForm = Partial<Record<string, string>>;

function checkSecret(application: Application, secret: string): void {
  const secretHash = hashSecret(secret);
  const credential = application.passwordCredentials.find((candidate) => candidate.secretHash === secretHash);
  if (!credential || credential.replicatedAt > Date.now()) throw new EntraError(7000215);
  if (Date.parse(credential.endDateTime) <= Date.now()) throw new EntraError(7000222);
}

export async function authenticateClient(context: Context, form: TokenForm): Promise<Application> {
  const application = applicationOf(context.world, form.client_id);
  if (!form.client_secret) throw new EntraError(7000218);
  checkSecret(application, form.client_secret);
  return application;
}
