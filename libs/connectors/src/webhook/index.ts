import { createHmac, hash, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Connection, Connector, DeliveryTarget } from '../connector.ts';
import { ConnectorError, findingsOf } from '../failure.ts';
import { field, secretField } from '../fields.ts';
import { sendHttps, throwIfBusy } from '../network/https.ts';

const SECRET_PREFIX = 'whsec_';

const settingsSchema = z.strictObject({
  url: field(
    z
      .url({ protocol: /^https$/, error: 'Expected an https URL.', abort: true })
      .max(2048)
      .refine(
        (url) => !new URL(url).username && !new URL(url).password,
        'Must not contain a user name or password.',
      ),
    {
      title: 'Address',
      description: 'Everyone who can see the integration can see this URL, so do not put a token in it.',
    },
  ),
  signing_secret: secretField(
    z
      .string()
      .trim()
      .regex(/^whsec_[A-Za-z0-9+/]{32,172}={0,2}$/, 'Expected whsec_ and then at least 24 bytes in base64.'),
    {
      title: 'Signing secret',
      description: 'Generate one with: echo whsec_$(openssl rand -base64 32)',
    },
  ),
});

type Settings = z.output<typeof settingsSchema>;

/** Signed as the Standard Webhooks specification asks, so that a receiver can use any of its libraries. */
async function post({ settings, network }: Connection<Settings>, id: string, event: object): Promise<void> {
  const url = new URL(settings.url);
  const timestamp = String(Math.floor(Date.now() / 1000));
  const body = JSON.stringify({ ...event, timestamp: new Date().toISOString() });
  const key = Buffer.from(settings.signing_secret.slice(SECRET_PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };

  const response = await sendHttps({ method: 'POST', url, headers, body, guard: network.guard });
  throwIfBusy(url.host, response);
  if (response.status < 300) return;
  // The response body is left out, because it may echo the request.
  throw new ConnectorError('refused', {
    code: 'webhook_refused',
    message: `${url.host} returned ${response.status}.`,
    fix:
      response.status < 400
        ? 'Enter the final address. Keyturn follows no redirect.'
        : 'Check the address, and that the receiver has the same signing secret.',
  });
}

const ping = (connection: Connection<Settings>): Promise<void> =>
  post(connection, randomUUID(), { type: 'ping' });

const schema = z.strictObject({
  name: field(
    z
      .string()
      .regex(/^[\w./-]{1,256}$/, 'Use letters, digits, dots, slashes, hyphens and underscores.')
      .optional(),
    {
      title: 'Name in the message',
      description: "Defaults to the secret's key.",
    },
  ),
});

const webhookTarget: DeliveryTarget<Settings, z.output<typeof schema>> = {
  type: 'webhook',
  title: 'Webhook',
  description: 'Sends the value to your URL in a signed POST request.',
  schema,
  resource: ({ settings, options }) => `${new URL(settings.url).href} ${options.name}`,
  slot: () => '',
  label: ({ name = '' }) => name,
  defaults: (secretKey) => ({ name: secretKey }),
  inspect: ping,

  write(binding, { value, version, expires_at, mark }) {
    const { name } = binding.options;
    // A retried delivery has the same id, so that the receiver can detect duplicates.
    const id = `msg_${hash('sha256', `${mark} ${name} ${version}`).slice(0, 32)}`;
    return post(binding, id, { type: 'secret.updated', data: { name, value, version, expires_at } });
  },
};

export const webhookConnector: Connector<Settings> = {
  type: 'webhook',
  title: 'Webhook',
  description: 'Delivers secrets to a service of your own, in signed requests.',
  schema: settingsSchema,
  check: (connection) => findingsOf(() => ping(connection)),
  deliver: [webhookTarget],
};
