import { escapeHtml } from '../platform/index.ts';
import type { NoticeContent } from './notifications.service.ts';

const MAX_SHOWN = 100;

function section({ title, detail, path }: NoticeContent, origin: string): string {
  return [
    `<h3 style="margin:20px 0 4px;font-size:15px">${escapeHtml(title)}</h3>`,
    detail && `<p style="margin:4px 0">${escapeHtml(detail.message)}</p>`,
    detail?.fix &&
      `<pre style="white-space:pre-wrap;background:#f1f3f5;padding:8px">${escapeHtml(detail.fix)}</pre>`,
    path && `<a href="${escapeHtml(origin + path)}">Open it in Keyturn</a>`,
  ].join('');
}

/** Names come from users and external systems, so all text is escaped and the subject is kept to one line. */
export function compose(
  organization: string,
  notices: NoticeContent[],
  origin: string,
): { subject: string; html: string } {
  const more = notices.length > 1 ? `, and ${notices.length - 1} more` : '';
  const headline = `[Keyturn ${organization}] ${notices[0]?.title}`.replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ');
  const sections = notices.slice(0, MAX_SHOWN).map((notice) => section(notice, origin));
  if (notices.length > MAX_SHOWN) sections.push(`<p>And ${notices.length - MAX_SHOWN} more.</p>`);
  return {
    subject: headline.slice(0, 220).toWellFormed() + more,
    html: `<div style="font:14px/1.5 system-ui,sans-serif">${sections.join('')}</div>`,
  };
}
