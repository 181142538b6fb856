import { randomBytes } from 'node:crypto';

/** The three keys that a server needs, as its settings. */
export const newKeys = () =>
  Object.fromEntries(
    ['MASTER_KEY', 'JWT_KEY', 'SESSION_SECRET'].map((name) => [
      `KEYTURN_${name}`,
      randomBytes(32).toString('hex'),
    ]),
  );
