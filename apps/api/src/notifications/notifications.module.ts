import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/index.ts';
import { OrganizationsModule } from '../organizations/index.ts';
import { ProjectsModule } from '../projects/index.ts';
import { NotificationsController } from './notifications.controller.ts';
import { Notifications } from './notifications.service.ts';
import { MailOutbox } from './outbox.service.ts';
import { Recipients } from './recipients.service.ts';

@Module({
  imports: [AuditModule, OrganizationsModule, ProjectsModule],
  controllers: [NotificationsController],
  providers: [Notifications, MailOutbox, Recipients],
  exports: [Notifications],
})
export class NotificationsModule {}
