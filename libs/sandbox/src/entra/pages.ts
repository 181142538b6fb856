import type { Application, User } from '../directory/model.ts';

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

const STYLE = `
  body { font: 15px/1.4 system-ui, sans-serif; background: #eef1f5; color: #1b1f27; margin: 0; padding: 32px 16px }
  main { background: #fff; max-width: 440px; margin: auto; padding: 28px; border-radius: 8px }
  h1 { font-size: 22px; margin: 4px 0 16px }
  p, small { color: #535b69; margin: 0 }
  a { display: block; padding: 9px 12px; margin: 0 -12px; color: inherit; text-decoration: none; border-radius: 6px }
  a:hover, a:focus { background: #eef1f5 }
  b { display: block; font-weight: 600 }`;

export function page(title: string, body: string, service = 'Entra ID'): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <title>${escapeHtml(title)}</title><style>${STYLE}</style>
    <main><p>Keyturn's sandbox, standing in for ${service}</p><h1>${escapeHtml(title)}</h1>${body}</main></html>`;
}

export function accountPicker(application: Application, accounts: User[], authorizeUrl: URL): string {
  const links = accounts.map((user) => {
    const query = new URLSearchParams(authorizeUrl.search);
    query.set('login_hint', user.userPrincipalName);
    return `<a href="?${escapeHtml(query.toString())}"><b>${escapeHtml(user.userPrincipalName)}</b>
      <small>${escapeHtml(user.situation)}</small></a>`;
  });
  return page(`Pick an account for ${application.displayName}`, links.join(''));
}

export const errorPage = (description: string): string =>
  page('Sign-in cannot continue', `<p>${escapeHtml(description)}</p>`);

export const codePage = (service?: string): string =>
  page(
    'Enter the code that your device shows',
    '<form><input name="user_code" aria-label="Code" autofocus> <button>Next</button></form>',
    service,
  );
