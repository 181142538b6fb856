import type { Finding } from '@keyturn/connectors';
import type { NoticeKind } from '@keyturn/contracts';
import { Column, Entity } from 'typeorm';
import { TenantRow } from '../platform/index.ts';
import type { NoticeContent } from './notifications.service.ts';

@Entity('mail_recipients')
export class Recipient extends TenantRow {
  @Column('text') address!: string;
  @Column('text', { array: true }) kinds!: NoticeKind[];
  /** Null for every project. */
  @Column('uuid') project_id!: string | null;
}

/** One digest for one address. */
@Entity('mails')
export class Mail extends TenantRow {
  @Column('text') address!: string;
  @Column('jsonb') notices!: NoticeContent[];
  @Column('text') status!: 'waiting' | 'sent' | 'failed';
  @Column('integer') attempts!: number;
  @Column('jsonb') finding!: Finding | null;
  @Column('timestamptz') due_at!: Date;
}
