import {
  engineParams,
  idParams,
  lease,
  leasedCredential,
  leaseQuery,
  leaseRequest,
  massRevocation,
  type Page,
  pageOf,
  type Received,
  renewal,
  type Returned,
  revocationRequest,
  revocationResult,
  revokedCount,
  waiting,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Headers, Param, Post, Query, Res } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import type { EnginePath } from './engines/engine.entity.ts';
import { CredentialPickup, type LeasedCredential } from './issuing/credential-pickup.service.ts';
import { LeaseRequests } from './issuing/requests.service.ts';
import { type LeaseView, LeaseViews } from './lease-views.service.ts';
import { Revocations } from './revoking/revocations.service.ts';

type ById = Received<typeof idParams>;
type Waiting = Received<typeof waiting>;

const STILL_WORKING = { 202: "The request is still in progress. `Location` is the lease's URL." };

/** Returns 202 with a `Location` header while the operation is in progress. */
function orAccepted<Result extends { lease_id: string; status: string }>(
  reply: FastifyReply,
  result: Result,
): Result {
  if (result.status === 'issuing' || result.status === 'revoking')
    void reply.code(202).headers({ location: `/api/v1/leases/${result.lease_id}`, 'retry-after': '1' });
  return result;
}

@Controller()
export class LeasesController {
  constructor(
    private readonly requests: LeaseRequests,
    private readonly pickup: CredentialPickup,
    private readonly views: LeaseViews,
    private readonly revocations: Revocations,
  ) {}

  @Post('realms/:org/engines/:engine/generate')
  @Endpoint({
    summary: 'Lease a credential',
    access: 'leases:create',
    returns: leasedCredential,
    otherStatuses: STILL_WORKING,
  })
  @ApiHeader({
    name: 'idempotency-key',
    required: false,
    description: 'A retry with the same key returns the same lease.',
  })
  async generate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
    @Body({ schema: leaseRequest }) body: Received<typeof leaseRequest>,
    @Headers() headers: Record<string, string | undefined>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LeasedCredential> {
    return orAccepted(reply, await this.requests.generate(caller, path, body, headers['idempotency-key']));
  }

  @Post('realms/:org/engines/:engine/validate')
  @Endpoint({
    summary: 'Revoke a lease by its id, user or application',
    access: 'leases:create',
    returns: revocationResult,
  })
  validate(
    @CurrentCaller() caller: Caller,
    @Param({ schema: engineParams }) path: EnginePath,
    @Body({ schema: revocationRequest }) body: Received<typeof revocationRequest>,
  ): Promise<Returned<typeof revocationResult>> {
    return this.revocations.revokeNamed(caller, path, body);
  }

  @Get('leases')
  @Endpoint({ summary: 'List leases, newest first', access: 'leases:read', returns: pageOf(lease) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: leaseQuery }) query: Received<typeof leaseQuery>,
  ): Promise<Page<LeaseView>> {
    return this.views.list(caller, query);
  }

  @Post('leases/revoke')
  @Endpoint({
    summary: 'Revoke all leases of an engine or a holder',
    access: 'leases:revoke',
    returns: revokedCount,
    status: 202,
  })
  revokeAll(
    @CurrentCaller() caller: Caller,
    @Body({ schema: massRevocation }) body: Received<typeof massRevocation>,
  ): Promise<Returned<typeof revokedCount>> {
    return this.revocations.revokeAll(caller, body);
  }

  @Get('leases/:id')
  @Endpoint({ summary: 'Show a lease', access: 'leases:read', returns: lease })
  get(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: ById): Promise<LeaseView> {
    return this.views.get(caller, id);
  }

  @Post('leases/:id/credential')
  @Endpoint({
    summary: 'Fetch, once, the credential of a lease that returned 202',
    access: 'leases:create',
    returns: leasedCredential,
    otherStatuses: STILL_WORKING,
  })
  async collect(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
    @Body({ schema: waiting }) { wait_seconds }: Waiting,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LeasedCredential> {
    return orAccepted(reply, await this.pickup.collect(caller, id, wait_seconds));
  }

  @Post('leases/:id/renew')
  @Endpoint({ summary: 'Renew your lease, up to its maximum', access: 'leases:create', returns: lease })
  renew(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
    @Body({ schema: renewal }) { ttl }: Received<typeof renewal>,
  ): Promise<LeaseView> {
    return this.requests.renew(caller, id, ttl);
  }

  @Delete('leases/:id')
  @Endpoint({
    summary: 'Revoke a lease, or try its revocation again now',
    otherStatuses: STILL_WORKING,
    access: 'leases:create',
    returns: lease,
  })
  async revoke(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: ById,
    @Query({ schema: waiting }) { wait_seconds }: Waiting,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LeaseView> {
    return orAccepted(reply, await this.revocations.revoke(caller, id, wait_seconds));
  }

  @Post('leases/:id/abandon')
  @Endpoint({ summary: 'Abandon a stuck revocation', access: 'engines:write', returns: lease })
  abandon(@CurrentCaller() caller: Caller, @Param({ schema: idParams }) { id }: ById): Promise<LeaseView> {
    return this.revocations.abandon(caller, id);
  }
}
