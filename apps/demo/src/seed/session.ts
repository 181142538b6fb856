import { Browser } from '@keyturn/sandbox';

/** A signed-in sandbox user who calls Keyturn's API in the same way as the console. */
export class Session {
  readonly #browser = new Browser();

  private constructor(private readonly origin: string) {}

  static async signIn(origin: string, person: string): Promise<Session> {
    const session = new Session(origin);
    // For Azure Resource Manager, so that a tenant with security defaults asks for MFA.
    await session.#browser.visit(`${origin}/api/v1/auth/sso/entra/login?login_hint=${person}&api=arm`);
    return session;
  }

  async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const response = await this.#browser.request(`${this.origin}/api/v1${path}`, {
      method,
      headers: { origin: this.origin, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`Cannot create the demo data. ${method} ${path} returned: ${text}`);
    return (text ? JSON.parse(text) : undefined) as Answer;
  }

  /** Creates a record unless the list at `path` has one with the same `key`, so that interrupted seeding can resume. */
  async ensure<Body extends object>(
    path: string,
    key: keyof Body & string,
    body: Body,
  ): Promise<{ id: string }> {
    const { data } = await this.call<{ data: (Body & { id: string })[] }>('GET', path);
    return data.find((record) => record[key] === body[key]) ?? this.call('POST', path, body);
  }
}
