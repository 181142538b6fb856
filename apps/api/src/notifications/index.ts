export { NotificationsModule } from './notifications.module.ts';
export { expiryHorizon, Notifications } from './notifications.service.ts';
export type { Notice } from './notifications.service.ts';
