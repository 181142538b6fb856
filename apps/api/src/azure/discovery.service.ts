import { summarizeAzure } from '@keyturn/connectors';
import type { azureSummary, Returned } from '@keyturn/contracts';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.ts';
import { type Caller, Settings } from '../platform/index.ts';
import { DelegatedTokens } from '../sign-in/index.ts';

/** Browses Azure with the caller's own tokens, so they see what Azure lets them see and no more. */
@Injectable()
export class Discovery {
  constructor(
    private readonly settings: Settings,
    private readonly tokens: DelegatedTokens,
    private readonly audit: Audit,
  ) {}

  async summary(caller: Caller): Promise<Returned<typeof azureSummary>> {
    const { principal, organization } = caller.identity;
    const summary = await summarizeAzure(
      this.settings.cloud,
      this.tokens.credentialOf(caller),
      principal.object_id ?? '',
    );
    await this.audit.recordAlone(caller, {
      action: 'azure.browsed',
      target: { type: 'tenant', id: organization.tenant_id, name: organization.name },
      details: { subscriptions: summary.subscriptions.length },
    });
    return summary;
  }
}
