import {
  authority,
  authorityRemoval,
  idParams,
  newAuthority,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, CurrentPlace, Endpoint, type ProjectPlace } from '../platform/index.ts';
import { CertificateAuthorities } from './authorities.service.ts';

type ById = Received<typeof idParams>;
type Shown = Returned<typeof authority>;

@Controller()
export class AuthoritiesController {
  constructor(private readonly authorities: CertificateAuthorities) {}

  @Get('projects/:project/authorities')
  @Endpoint({
    summary: "List a project's certificate authorities",
    access: 'certificates:read',
    returns: pageOf(authority),
  })
  list(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Shown>> {
    return this.authorities.list(caller, place, query);
  }

  @Post('projects/:project/authorities')
  @Endpoint({
    summary: 'Create a certificate authority, with its key in a Key Vault',
    access: 'certificates:write',
    returns: authority,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @CurrentPlace() place: ProjectPlace,
    @Body({ schema: newAuthority }) body: Received<typeof newAuthority>,
  ): Promise<Shown> {
    return this.authorities.create(caller, place, body);
  }

  @Post('authorities/:id/renew')
  @Endpoint({
    summary: 'Renew the root certificate of a certificate authority',
    access: 'certificates:write',
    perRecord: true,
    returns: authority,
  })
  renew(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: ById): Promise<Shown> {
    return this.authorities.renew(caller, id);
  }

  @Delete('authorities/:id')
  @Endpoint({ summary: 'Delete an authority and its key', access: 'certificates:write', perRecord: true })
  delete(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
    @Query({ schema: authorityRemoval }) { keep_key }: Received<typeof authorityRemoval>,
  ): Promise<void> {
    return this.authorities.delete(caller, id, keep_key);
  }
}
