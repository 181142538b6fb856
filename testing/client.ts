import { Browser } from '../libs/sandbox/src/index.ts';

/** Calls the API with a browser's cookies, or with a bearer token. */
export class Client {
  browser = new Browser();

  constructor(url, token) {
    this.url = url;
    this.token = token;
  }

  async request(method, path, body, headers = {}) {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await this.browser.request(`${this.url}/api/v1${path}`, {
      method,
      headers: {
        ...(this.token ? { authorization: `Bearer ${this.token}` } : { origin: this.url }),
        ...(body !== undefined && {
          'content-type': isRaw ? 'application/octet-stream' : 'application/json',
        }),
        ...headers,
      },
      body: isRaw || body === undefined ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = /[/+]json\b/.test(response.headers.get('content-type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : text,
    };
  }

  /** The body of an answer that must be a success. */
  async ok(method, path, body, headers) {
    const answer = await this.request(method, path, body, headers);
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${answer.status}: ${answer.text}`);
    return answer.body;
  }

  /** The problem details of an answer that must be a refusal. */
  async refused(method, path, body, headers) {
    const answer = await this.request(method, path, body, headers);
    if (answer.status < 400)
      throw new Error(`${method} ${path} was not refused: ${answer.status} ${answer.text}`);
    return answer.body;
  }

  get = (path) => this.ok('GET', path);
  post = (path, body) => this.ok('POST', path, body);
  put = (path, body) => this.ok('PUT', path, body);
  patch = (path, body) => this.ok('PATCH', path, body);
  delete = (path) => this.ok('DELETE', path);
}

/** By default, whether the client's credential is accepted at all. */
export const statusOf = async (client, path = '/auth/me') => (await client.request('GET', path)).status;
