import { randomBytes } from 'node:crypto';
import { onTestFinished } from 'vitest';

export const DAY_MS = 86_400_000;

export const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString();

export const vaultNamed = ({ sandbox }, name) => sandbox.world.vaults.find((vault) => vault.name === name);

export function putVaultSecret(vault, name, values, attributes = {}) {
  const versions = values.map((value, index) => ({
    value,
    version: randomBytes(16).toString('hex'),
    attributes: {
      enabled: true,
      created: 1_750_000_000 + index,
      updated: 1_750_000_000 + index,
      ...attributes,
    },
  }));
  vault.secrets.push({ name, versions });
}

/** The two halves of one of the sandbox's applications. */
export function directoryEntry({ sandbox: { world } }, clientId) {
  const isIt = ({ appId }) => appId === clientId;
  return {
    application: [...world.applications, ...world.managedIdentities].find(isIt),
    principal: world.servicePrincipals.find(isIt),
  };
}

/** Changes an object of the sandbox for the length of one test. */
export function misconfigure(object, change) {
  const before = structuredClone(object);
  onTestFinished(() => {
    for (const key of Object.keys(object)) delete object[key];
    Object.assign(object, before);
  });
  if (typeof change === 'function') change(object);
  else Object.assign(object, change);
}

/** For one test, so many of Graph's three replicas show the state from before a write for so long. */
export const lagGraph = ({ sandbox }, forMs, replicas = 3) =>
  misconfigure(sandbox.behaviour.staleReads, { forMs, replicas });

export const contoso = ({ sandbox }) =>
  sandbox.world.tenants.find(({ domain }) => domain === 'contoso.example');

/** The method and address of each request that the sandbox gets from now until the test ends. */
export function recordRequests({ sandbox: { faults } }) {
  const requests = [];
  faults.improvise = (method, path) => void requests.push(`${method} ${decodeURIComponent(path)}`);
  onTestFinished(() => (faults.improvise = undefined));
  return requests;
}
