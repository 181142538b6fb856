import type { NoticeKind } from '@keyturn/contracts';
import { z } from 'zod';
import type { Channel, Recipient } from './mail.entity.ts';

export interface Subject {
  kind: NoticeKind;
  project_id: string | null;
  owners?: string[];
}

export interface Destination {
  /** An email address, or a channel's name. */
  address: string;
  channel_id: string | null;
}

export interface Subscriptions {
  canMail: boolean;
  mailOwners: boolean;
  admins: string[];
  recipients: Recipient[];
  channels: Channel[];
}

/** Stands in for a destination, so that an alert that reaches nobody is recorded. */
export const NOBODY: Destination = { address: '', channel_id: null };

export const isWarning = (kind: NoticeKind): boolean => kind !== 'rotation_completed';

export const byMail = (address: string): Destination => ({ address, channel_id: null });

/**
 * Admins get the warnings that nobody subscribes to, and everything until someone subscribes to anything. An application's
 * owners get only a copy, so they do not count as subscribers.
 */
export function audienceOf(
  { kind, project_id, owners = [] }: Subject,
  subscriptions: Subscriptions,
): Destination[] {
  const { canMail, mailOwners, admins, recipients, channels } = subscriptions;
  const wants = (wish: Recipient | Channel): boolean =>
    wish.kinds.includes(kind) && (wish.project_id ?? project_id) === project_id;
  const subscribed = [
    ...(canMail ? recipients.filter(wants).map(({ address }) => byMail(address)) : []),
    ...channels.filter(wants).map(({ id, name }) => ({ address: name, channel_id: id })),
  ];
  const goesToAdmins =
    canMail && subscribed.length === 0 && (isWarning(kind) || recipients.length + channels.length === 0);
  const responsible = goesToAdmins ? admins.map(byMail) : subscribed;
  const copies = canMail && mailOwners ? owners.filter((owner) => z.email().safeParse(owner).success) : [];
  return [
    ...(responsible.length === 0 && isWarning(kind) ? [NOBODY] : responsible),
    ...copies.map((owner) => byMail(owner.toLowerCase())),
  ];
}
