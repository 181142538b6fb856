import { readFile } from 'node:fs/promises';
import type { TokenCredential } from '@azure/core-auth';
import { loadCertificate } from '../azure/certificate.ts';
import type { Cloud } from '../azure/cloud.ts';
import {
  applicationCredential,
  type ManagedIdentity,
  managedIdentityCredential,
} from '../azure/credentials.ts';
import type { AzureFailure } from '../azure/rest-errors.ts';
import { ConnectorError, type Finding, findingsOf } from '../failure.ts';
import { Graph } from '../graph/graph.ts';
import { grantCommandFor } from '../graph/permissions.ts';

/** The mailbox that Keyturn sends from, and the identity that it authenticates as. */
export interface MailAccount {
  sender: string;
  tenantId: string;
  clientId: string;
  auth:
    | { method: 'client_secret'; secret: string }
    | { method: 'certificate'; path: string; password: string | undefined }
    | ({ method: 'managed_identity' } & Pick<ManagedIdentity, 'tokenFile' | 'host'>);
}

export interface Message {
  to: string[];
  subject: string;
  html: string;
}

/** Sends through Graph. A certificate's file is read for each message, as it may have been renewed. */
export class Mailer {
  constructor(
    private readonly cloud: Cloud,
    readonly account: MailAccount,
  ) {}

  /** Graph's acceptance is no proof of delivery. */
  async send({ to, subject, html }: Message): Promise<void> {
    const graph = new Graph(this.cloud, await this.#credential(), (failure) => this.#explain(failure));
    const message = {
      subject,
      body: { contentType: 'HTML', content: html },
      toRecipients: to.map((address) => ({ emailAddress: { address } })),
    };
    const path = `/users/${encodeURIComponent(this.account.sender)}/sendMail`;
    await graph.call('POST', path, { body: { message, saveToSentItems: false } });
  }

  /** A message without recipients passes through all permission checks, and is then rejected without being sent. */
  async check(): Promise<Finding[]> {
    const findings = await findingsOf(() => this.send({ to: [], subject: 'Keyturn check', html: '' }));
    return findings.filter(({ code }) => code !== 'mail_recipient_invalid');
  }

  async #credential(): Promise<TokenCredential> {
    const { auth, tenantId, clientId } = this.account;
    if (auth.method === 'managed_identity')
      return managedIdentityCredential(this.cloud, { tenantId, clientId, ...auth });
    if (auth.method === 'client_secret')
      return applicationCredential(this.cloud, { tenantId, clientId }, auth);
    const file = await readFile(auth.path).catch(() => {
      throw new ConnectorError('refused', {
        code: 'certificate_file_unreadable',
        message: 'There is no readable file at O365_CERTIFICATE_PATH.',
        fix: 'Mount the certificate there on every replica.',
      });
    });
    return applicationCredential(
      this.cloud,
      { tenantId, clientId },
      { certificate: await loadCertificate(file, auth.password) },
    );
  }

  #explain({ status, code }: AzureFailure): Finding | undefined {
    const { sender, clientId, auth } = this.account;
    if (code === 'ErrorInvalidRecipients') {
      return { code: 'mail_recipient_invalid', message: "Exchange does not accept the recipient's address." };
    }
    if (status === 404) {
      return {
        code: 'mail_sender_unknown',
        message: `The tenant has no Exchange Online mailbox ${sender}.`,
        fix: 'Set O365_SENDER_EMAIL to a licensed or shared mailbox. A distribution list cannot send.',
      };
    }
    if (status !== 403 && status !== 401) return undefined;
    return {
      code: 'mail_permission_missing',
      message: `${clientId} may not send as ${sender}. It needs the application permission Mail.Send, and no Exchange access policy may exclude this mailbox.`,
      fix: grantCommandFor({ clientId, method: auth.method }, 'Mail.Send', this.cloud.graphUrl),
    };
  }
}
