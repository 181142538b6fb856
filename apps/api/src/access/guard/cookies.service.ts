import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Settings } from '../../platform/index.ts';

type CookieName = 'session' | 'sign_in';

@Injectable()
export class Cookies {
  readonly #site: URL;
  readonly #secure: boolean;

  constructor(settings: Settings) {
    this.#site = new URL(settings.publicOrigin);
    this.#secure = this.#site.protocol === 'https:';
  }

  read(request: FastifyRequest, name: CookieName): string | undefined {
    return request.cookies[this.#fullName(name)] || undefined;
  }

  /** SameSite=Lax, because the redirect back from Entra ID is a cross-site navigation. */
  set(reply: FastifyReply, name: CookieName, value: string, expires: Date): void {
    reply.setCookie(this.#fullName(name), value, {
      path: '/',
      httpOnly: true,
      sameSite: 'lax',
      secure: this.#secure,
      expires,
    });
  }

  clear(reply: FastifyReply, name: CookieName): void {
    this.set(reply, name, '', new Date(0));
  }

  /**
   * `__Host-` stops sibling domains from setting the cookie. On localhost, cookies ignore ports, so the name includes
   * the port.
   */
  #fullName(name: CookieName): string {
    return this.#secure ? `__Host-keyturn_${name}` : `keyturn_${name}_${this.#site.port}`;
  }
}
