import {
  applicationCertificate,
  applicationChanges,
  clientSecret,
  idParams,
  managedApplication,
  newApplication,
  newApplicationCertificate,
  newClientSecret,
  objectCredentialParams,
  objectParams,
  type Page,
  pageOf,
  possessionProof,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { ApplicationManagement } from './applications.service.ts';
import { ApplicationCredentials } from './credentials.service.ts';

const READS = { access: 'integrations:read', perRecord: true } as const;
const WRITES = { access: 'entra:write', perRecord: true } as const;

type At = Received<typeof objectParams>;
type AtCredential = Received<typeof objectCredentialParams>;
type Managed = Returned<typeof managedApplication>;

@Controller('integrations/:id/applications')
export class ApplicationsController {
  constructor(
    private readonly applications: ApplicationManagement,
    private readonly credentials: ApplicationCredentials,
  ) {}

  @Get()
  @Endpoint({ summary: "List a tenant's app registrations", ...READS, returns: pageOf(managedApplication) })
  list(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Page<Managed>> {
    return this.applications.list(caller, id);
  }

  @Post()
  @Endpoint({ summary: 'Register an application', ...WRITES, returns: managedApplication, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
    @Body({ schema: newApplication }) body: Received<typeof newApplication>,
  ): Promise<Managed> {
    return this.applications.create(caller, id, body);
  }

  @Get(':object_id')
  @Endpoint({ summary: 'Show an app registration', ...READS, returns: managedApplication })
  get(@CurrentCaller() caller: Caller, @Param({ schema: objectParams }) at: At): Promise<Managed> {
    return this.applications.get(caller, at);
  }

  @Patch(':object_id')
  @Endpoint({ summary: 'Change an app registration', ...WRITES })
  update(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
    @Body({ schema: applicationChanges }) body: Received<typeof applicationChanges>,
  ): Promise<void> {
    return this.applications.update(caller, at, body);
  }

  @Delete(':object_id')
  @Endpoint({ summary: 'Delete an app registration', ...WRITES })
  delete(@CurrentCaller() caller: Caller, @Param({ schema: objectParams }) at: At): Promise<void> {
    return this.applications.delete(caller, at);
  }

  @Post(':object_id/secrets')
  @Endpoint({ summary: 'Add a client secret', ...WRITES, returns: clientSecret, status: 201 })
  addSecret(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
    @Body({ schema: newClientSecret }) body: Received<typeof newClientSecret>,
  ): Promise<Returned<typeof clientSecret>> {
    return this.credentials.addSecret(caller, at, body);
  }

  @Delete(':object_id/secrets/:key_id')
  @Endpoint({ summary: 'Remove a client secret', ...WRITES })
  removeSecret(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectCredentialParams }) at: AtCredential,
  ): Promise<void> {
    return this.credentials.removeSecret(caller, at);
  }

  @Post(':object_id/certificates')
  @Endpoint({ summary: 'Add a certificate', ...WRITES, returns: applicationCertificate, status: 201 })
  addCertificate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectParams }) at: At,
    @Body({ schema: newApplicationCertificate }) body: Received<typeof newApplicationCertificate>,
  ): Promise<Returned<typeof applicationCertificate>> {
    return this.credentials.addCertificate(caller, at, body);
  }

  @Delete(':object_id/certificates/:key_id')
  @Endpoint({ summary: 'Remove a certificate', ...WRITES })
  removeCertificate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: objectCredentialParams }) at: AtCredential,
    @Body({ schema: possessionProof }) body: Received<typeof possessionProof>,
  ): Promise<void> {
    return this.credentials.removeCertificate(caller, at, body);
  }
}
