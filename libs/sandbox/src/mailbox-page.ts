import type { Mail } from './directory/model.ts';
import { escapeHtml } from './entra/pages.ts';

const STYLE = `
  body { font: 15px/1.4 system-ui, sans-serif; background: #eef1f5; color: #1b1f27; max-width: 760px; margin: 32px auto; padding: 0 16px }
  details { background: #fff; border-radius: 8px; padding: 12px 16px; margin: 8px 0 }
  summary { cursor: pointer }
  small { color: #535b69; display: block }
  iframe { border: 0; width: 100%; height: 360px }`;

function show({ from, to, subject, body, sent_at }: Mail, index: number): string {
  return `<details ${index === 0 ? 'open' : ''}>
    <summary><b>${escapeHtml(subject)}</b><small>${escapeHtml(`From ${from} to ${to.join(', ')}, ${sent_at}`)}</small></summary>
    <iframe sandbox title="Message" srcdoc="${escapeHtml(body)}"></iframe></details>`;
}

/** What was sent through the sandbox's Graph, newest first. */
export function mailboxPage(mail: Mail[]): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <title>Sandbox mailbox</title><style>${STYLE}</style>
    <main><h1>Sandbox mailbox</h1>${mail.toReversed().map(show).join('') || '<p>No mail yet.</p>'}</main></html>`;
}
