const MAX_REDIRECTS = 10;

/** A minimal browser for sign-in flows: it keeps cookies and follows redirects. */
export class Browser {
  readonly cookies = new Map<string, string>();

  /** Sends one request without following redirects. */
  async request(url: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set('cookie', [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; '));
    const response = await fetch(url, { ...init, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name = '', value] = /^([^=]+)=([^;]*)/.exec(cookie) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  async visit(url: string): Promise<Response> {
    let next = url;
    for (let hop = 0; hop < MAX_REDIRECTS; hop++) {
      const response = await this.request(next);
      const location = response.headers.get('location');
      if (!location) return response;
      next = new URL(location, next).href;
    }
    throw new Error('Too many redirects');
  }
}
