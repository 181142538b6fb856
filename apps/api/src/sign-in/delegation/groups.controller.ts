import { group, groupQuery, type Page, pageOf, type Received } from '@keyturn/contracts';
import { Controller, Get, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint, wholeList } from '../../platform/index.ts';
import { Groups, type GroupView } from './groups.service.ts';

@Controller('access/groups')
export class GroupsController {
  constructor(private readonly groups: Groups) {}

  @Get()
  @Endpoint({
    summary: "Find security groups by their name's beginning or their id",
    access: 'access:write',
    perRecord: true,
    returns: pageOf(group),
  })
  async search(
    @CurrentCaller() caller: Caller,
    @Query({ schema: groupQuery }) { search }: Received<typeof groupQuery>,
  ): Promise<Page<GroupView>> {
    return wholeList(await this.groups.search(caller, search));
  }
}
