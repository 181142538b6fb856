import {
  accessExplanation,
  idParams,
  type Page,
  pageOf,
  principal,
  principalQuery,
  type Received,
} from '@keyturn/contracts';
import { Controller, Delete, Get, Param, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../../platform/index.ts';
import { type Explanation, AccessExplanations } from './access-explanations.service.ts';
import { Principals, type PrincipalView } from './principals.service.ts';

@Controller('access/principals')
export class PrincipalsController {
  constructor(
    private readonly principals: Principals,
    private readonly explanations: AccessExplanations,
  ) {}

  @Get()
  @Endpoint({
    summary: 'List users and machine identities',
    access: 'access:read',
    perRecord: true,
    returns: pageOf(principal),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: principalQuery }) query: Received<typeof principalQuery>,
  ): Promise<Page<PrincipalView>> {
    return this.principals.list(caller, query);
  }

  @Get(':id')
  @Endpoint({
    summary: 'Explain your own access, or with access:read that of any principal',
    access: 'authenticated',
    returns: accessExplanation,
  })
  explain(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<Explanation> {
    return this.explanations.explain(caller, id);
  }

  @Delete(':id')
  @Endpoint({
    summary: 'Remove a user or machine identity, with its roles and tokens',
    access: 'access:write',
  })
  remove(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.principals.remove(caller, id);
  }
}
