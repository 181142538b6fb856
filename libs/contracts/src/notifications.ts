import { z } from 'zod';

export const noticeKind = z.enum(['expiry', 'rotation_completed', 'rotation_failed', 'cleanup_stuck']);

export type NoticeKind = z.output<typeof noticeKind>;
