import {
  type Finding,
  grantCommandFor,
  Mailer,
  managedIdentityCredential,
  NO_MANAGED_IDENTITY,
  scopeOf,
} from '@keyturn/connectors';
import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { attempt, type Caller, type MailSettings, Settings } from '../platform/index.ts';
import { CallerDiagnosis } from './caller-diagnosis.service.ts';
import { type Check, skipped, verdict } from './check.ts';

const MANAGED_IDENTITY = { id: 'managed_identity', name: 'Managed identity' };
const MAIL = { id: 'mail', name: 'Mail' };

/** The identities that belong to the installation, and not to an organization. */
@Injectable()
export class InstallationChecks {
  constructor(
    private readonly settings: Settings,
    private readonly callerDiagnosis: CallerDiagnosis,
  ) {}

  /** Runs only for the home organization. Other organizations cannot fix these findings and must not see them. */
  async run(caller: Caller): Promise<Check[]> {
    if (caller.identity.organization.tenant_id !== this.settings.entra?.tenantId) return [];
    return [await this.#managedIdentity(caller), await this.#mail(caller)];
  }

  async #managedIdentity(caller: Caller): Promise<Check> {
    const { cloud, managedIdentity } = this.settings;
    if (!managedIdentity) return skipped(MANAGED_IDENTITY, NO_MANAGED_IDENTITY);
    const { findings } = await attempt(() =>
      managedIdentityCredential(cloud, managedIdentity).getToken(scopeOf(cloud, 'graph')),
    );
    return verdict(
      MANAGED_IDENTITY,
      await pMap(findings, (finding) => this.callerDiagnosis.atFederation(caller, managedIdentity, finding)),
    );
  }

  async #mail(caller: Caller): Promise<Check> {
    const { cloud, mail } = this.settings;
    if (!mail) {
      return skipped(MAIL, {
        code: 'mail_disabled',
        message: 'Email is disabled, so no expiry warnings are sent.',
        fix: 'Set O365_EMAIL_ENABLED=true.',
      });
    }
    const { account } = mail;
    const [finding] = await new Mailer(cloud, account).check();
    if (!finding) return verdict(MAIL, []);
    const identity = 'tokenFile' in account.auth ? { ...account, ...account.auth } : undefined;
    let explained = await this.callerDiagnosis.atFederation(caller, identity, finding);
    explained = await this.callerDiagnosis.atPermission(caller, account.clientId, 'Mail.Send', explained);
    if (explained.code === 'mail_permission_missing')
      explained = (await this.#grantedElsewhere(caller, mail)) ?? explained;
    return verdict(MAIL, [explained]);
  }

  /**
   * An app registration and a managed identity are separate principals, so a permission on one does not apply to the
   * other.
   */
  async #grantedElsewhere(
    caller: Caller,
    { account, registrationClientId }: MailSettings,
  ): Promise<Finding | undefined> {
    const { cloud, managedIdentity, entra } = this.settings;
    const holds = async (clientId: string): Promise<boolean> =>
      (await this.callerDiagnosis.registration(caller, clientId))?.assigned.includes('Mail.Send') ?? false;
    if (await holds(account.clientId)) return undefined;

    for (const other of new Set([registrationClientId, managedIdentity?.clientId, entra?.clientId])) {
      if (!other || !(await holds(other))) continue;
      const { clientId, auth } = account;
      return {
        code: 'mail_permission_on_wrong_principal',
        message: `Mail.Send was granted to ${other}, but with O365_AUTH_METHOD=${auth.method} Keyturn sends mail as ${clientId}.`,
        fix: grantCommandFor({ clientId, method: auth.method }, 'Mail.Send', cloud.graphUrl),
      };
    }
    return undefined;
  }
}
