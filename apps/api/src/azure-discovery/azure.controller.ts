import { azureSummary, discoveredApplications, type Returned } from '@keyturn/contracts';
import { Controller, Get } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { AzureDiscovery } from './discovery.service.ts';

@Controller('azure')
export class AzureController {
  constructor(private readonly discovery: AzureDiscovery) {}

  @Get('user-permissions-summary')
  @Endpoint({
    summary: 'List the subscriptions, Key Vaults and SQL servers that you can see',
    access: 'azure:browse',
    perRecord: true,
    returns: azureSummary,
  })
  summary(@CurrentCaller() caller: Caller): Promise<Returned<typeof azureSummary>> {
    return this.discovery.summary(caller);
  }

  @Get('applications')
  @Endpoint({
    summary: "List your tenant's app registrations",
    access: 'azure:browse',
    perRecord: true,
    returns: discoveredApplications,
  })
  applications(@CurrentCaller() caller: Caller): Promise<Returned<typeof discoveredApplications>> {
    return this.discovery.applications(caller);
  }
}
