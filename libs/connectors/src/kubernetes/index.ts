import type { Secret } from 'kubernetes-types/core/v1.js';
import { z } from 'zod';
import type { Connector, DeliveryTarget } from '../connector.ts';
import { ConnectorError, findingsOf } from '../failure.ts';
import { field } from '../fields.ts';
import { despiteConflicts } from '../network/https.ts';
import { type ClusterSettings, clusterSettingsSchema, grantCommand, Namespace } from './namespace.ts';
import { inspectWorkloads, restart, restartField } from './restart.ts';

const schema = z.strictObject({
  secret_name: field(z.string().regex(/^[a-z0-9][a-z0-9.-]{0,252}$/, "Expected a Secret's name."), {
    title: 'Secret',
    description: 'It must exist already.',
  }),
  key: field(
    z
      .string()
      .regex(/^[\w.-]{1,253}$/, 'Use letters, digits, dots, hyphens and underscores.')
      .optional(),
    {
      title: 'Key in the Secret',
      description: "Defaults to the secret's key.",
    },
  ),
  ...restartField,
});

type Options = z.output<typeof schema>;

const slot = ({ key = '' }: Options): string => key;

async function readMutable(namespace: Namespace, name: string): Promise<Secret> {
  const secret = await namespace.call<Secret>('get', 'secrets', name);
  if (!secret.immutable) return secret;
  throw new ConnectorError('refused', {
    code: 'secret_immutable',
    message: `The Secret ${name} is immutable.`,
    fix: 'Create it again without `immutable: true`.',
  });
}

const secretTarget: DeliveryTarget<ClusterSettings, Options> = {
  type: 'kubernetes_secret',
  title: 'Kubernetes Secret',
  description: 'Updates one key of a Secret, and can restart the workloads that read it.',
  schema,

  resource({ settings: { auth_method, server_url = '', namespace }, options }) {
    const cluster = auth_method === 'token' ? new URL(server_url).href : 'own cluster/';
    return `kubernetes:${cluster}${namespace}/${options.secret_name}`;
  },
  slot,
  label: ({ key, secret_name }) => `${key} in ${secret_name}`,
  defaults: (secretKey) => ({ key: secretKey }),
  activation: restart,

  async inspect(binding) {
    const namespace = new Namespace(binding);
    await readMutable(namespace, binding.options.secret_name);
    await namespace.require('update', 'secrets', binding.options.secret_name);
    await inspectWorkloads(binding);
  },

  // The Secret goes back whole, with the resourceVersion that it was read at, so only `get` and `update` are needed.
  write: (binding, { value }) =>
    despiteConflicts(async () => {
      const namespace = new Namespace(binding);
      const secret = await readMutable(namespace, binding.options.secret_name);
      const data = { ...secret.data, [slot(binding.options)]: Buffer.from(value).toString('base64') };
      await namespace.call('update', 'secrets', binding.options.secret_name, { ...secret, data });
    }),

  async read(binding) {
    const { data = {} } = await new Namespace(binding).call<Secret>(
      'get',
      'secrets',
      binding.options.secret_name,
    );
    const encoded = new Map(Object.entries(data)).get(slot(binding.options));
    return encoded === undefined ? 'nothing' : { value: Buffer.from(encoded, 'base64').toString() };
  },
};

export const kubernetesConnector: Connector<ClusterSettings> = {
  type: 'kubernetes',
  title: 'Kubernetes',
  description: "Delivers secrets to one namespace's Secrets.",
  schema: clusterSettingsSchema,

  // A role may be limited to named Secrets, so a no here is no fault. A dry run asks about the very Secret.
  check: (connection) => findingsOf(() => new Namespace(connection).may('get', 'secrets').then(() => [])),

  requirements: ({ settings: { namespace = 'NAMESPACE' } }) => [
    {
      name: 'get and update on the Secret',
      reason: 'To change one of its keys.',
      command: grantCommand(namespace, 'secrets', 'NAME'),
    },
    {
      name: 'get and patch on each workload',
      reason: 'Only to restart it after a delivery.',
      command: grantCommand(namespace, 'deployments', 'NAME'),
    },
  ],

  deliver: [secretTarget],
};
