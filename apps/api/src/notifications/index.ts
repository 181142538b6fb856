export { NotificationsModule } from './notifications.module.ts';
export { expiryHorizon, Notifications } from './notifications.service.ts';
