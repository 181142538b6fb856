export { NotificationsModule } from './notifications.module.ts';
/** @public */
export { Notifications } from './notifications.service.ts';
