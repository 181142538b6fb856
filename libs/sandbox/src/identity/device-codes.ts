import { randomBytes, randomInt } from 'node:crypto';

const LIFETIME_SECONDS = 900;
const INTERVAL_SECONDS = 1;
const LETTERS = 'BCDFGHJKLMNPQRSTVWXZ';

export const DEVICE_GRANT = 'urn:ietf:params:oauth:grant-type:device_code';

export interface DeviceRequest<Approval> {
  clientId: string;
  scope: string;
  userCode: string;
  expiresAt: number;
  polledAt: number;
  outcome?: Approval | 'declined';
}

export type DeviceRefusal = 'unknown' | 'expired' | 'declined' | 'pending' | 'too_fast';

/** Sign-ins that wait for a person to enter a code elsewhere (RFC 8628). */
export class DeviceCodes<Approval extends object> {
  readonly #requests = new Map<string, DeviceRequest<Approval>>();

  start(
    clientId: string,
    scope: string,
    verificationUri: string,
  ): { user_code: string } & Record<string, unknown> {
    const deviceCode = randomBytes(32).toString('base64url');
    const userCode = Array.from({ length: 9 }, () => LETTERS[randomInt(LETTERS.length)]).join('');
    this.#requests.set(deviceCode, {
      clientId,
      scope,
      userCode,
      expiresAt: Date.now() + LIFETIME_SECONDS * 1000,
      polledAt: 0,
    });
    return {
      device_code: deviceCode,
      user_code: userCode,
      verification_uri: verificationUri,
      expires_in: LIFETIME_SECONDS,
      interval: INTERVAL_SECONDS,
    };
  }

  waitingFor(userCode = ''): DeviceRequest<Approval> | undefined {
    return this.#requests
      .values()
      .find((request) => request.userCode === userCode.trim().toUpperCase() && !request.outcome);
  }

  poll(deviceCode: string, clientId: string): { approval: Approval; scope: string } | DeviceRefusal {
    const request = this.#requests.get(deviceCode);
    if (request?.clientId !== clientId) return 'unknown';
    const now = Date.now();
    if (request.expiresAt <= now) return 'expired';
    // Timers may fire a little early.
    if (now - request.polledAt < INTERVAL_SECONDS * 900) return 'too_fast';
    request.polledAt = now;
    if (!request.outcome) return 'pending';
    this.#requests.delete(deviceCode);
    return request.outcome === 'declined' ? 'declined' : { approval: request.outcome, scope: request.scope };
  }
}
