import {
  idParams,
  mail,
  mailSettings,
  newRecipient,
  type Page,
  pageOf,
  type PageQuery,
  pageQuery,
  type Received,
  recipient,
  type Returned,
} from '@keyturn/contracts';
import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { MailOutbox } from './outbox.service.ts';
import { Recipients } from './recipients.service.ts';

const access = 'notifications:write';

@Controller('notifications')
export class NotificationsController {
  constructor(
    private readonly recipients: Recipients,
    private readonly outbox: MailOutbox,
  ) {}

  @Get('settings')
  @Endpoint({ summary: 'List email recipients', access, returns: mailSettings })
  settings(@CurrentCaller() caller: Caller): Promise<Returned<typeof mailSettings>> {
    return this.recipients.show(caller);
  }

  @Post('recipients')
  @Endpoint({ summary: 'Add a recipient', access, returns: recipient, status: 201 })
  add(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newRecipient }) body: Received<typeof newRecipient>,
  ): Promise<Returned<typeof recipient>> {
    return this.recipients.add(caller, body);
  }

  @Delete('recipients/:id')
  @Endpoint({ summary: 'Remove a recipient', access })
  remove(
    @CurrentCaller() caller: Caller,
    @Param({ schema: idParams }) { id }: Received<typeof idParams>,
  ): Promise<void> {
    return this.recipients.remove(caller, id);
  }

  @Get('mail')
  @Endpoint({ summary: 'List mail that was sent or is waiting, newest first', access, returns: pageOf(mail) })
  mail(
    @CurrentCaller() caller: Caller,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Returned<typeof mail>>> {
    return this.outbox.list(caller, query);
  }

  @Post('test')
  @Endpoint({ summary: 'Send yourself a test mail', access })
  test(@CurrentCaller() caller: Caller): Promise<void> {
    return this.outbox.sendTest(caller);
  }
}
