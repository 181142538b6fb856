// A lane is one secret with its targets. `config` is what its administrator has set up, and goes back with a restore.
import { integrationSettings } from '@keyturn/sandbox';
import { identityOf } from '../rotations/integrations.ts';
import { SOURCES } from '../rotations/sources.ts';

export const PROJECT = 'administration';

/** Each type of target has two addresses that its integration can point at. */
export const PLACES = {
  key_vault: {
    addresses: ['kv-contoso-prod', 'kv-contoso-dev'],
    settings: ({ urls, apps }, vault) => ({ vault_url: urls.vaults[vault], ...identityOf(apps.vaultWriter) }),
    options: (secret_name) => ({ secret_name }),
    held: ({ world }, vault, name) =>
      world.vaults
        .find((one) => one.name === vault)
        .secrets.find((one) => one.name === name)
        ?.versions.at(-1).value,
  },
  webhook: {
    addresses: ['east', 'west'],
    settings: (sandbox, hook) => ({
      ...integrationSettings(sandbox).webhook,
      url: sandbox.urls.webhook.replace(/keyturn$/, hook),
    }),
    options: (name) => ({ name }),
    held: ({ webhook }, hook, name) => webhook.values[`${hook}/${name}`]?.value,
  },
};

export class Lane {
  /** `targets` are the rotation's, and `syncs` are plain syncs by id. */
  config = { addresses: {}, targets: [], syncs: {} };
  integrations = {};
  /** The places that have held a working value since they became targets. */
  served = new Set();
  seen = new Set();
  #names = 0;

  constructor(installation, name) {
    Object.assign(this, { installation, name });
    this.secretPath = `/projects/${PROJECT}/environments/prod/secrets/${name}`;
  }

  /** Without a `kind` of source, it is a secret that people write. */
  async setUp(kind, types) {
    const { installation, name } = this;
    const { sandbox, api } = installation;
    const add = async (type, settings) => {
      const body = { type, name: `${name} ${type}`, settings };
      this.integrations[type] = (await api('POST', `/projects/${PROJECT}/integrations`, body)).id;
    };
    for (const type of types) {
      [this.config.addresses[type]] = PLACES[type].addresses;
      await add(type, PLACES[type].settings(sandbox, this.config.addresses[type]));
    }
    if (!kind) {
      await api('PUT', this.secretPath, { value: 'first' });
      for (const type of types) await this.addSync(type);
      return this;
    }
    if (kind.startsWith('SQL')) await add('azure_sql', integrationSettings(sandbox).azure_sql);
    else await add('entra', identityOf(sandbox.apps.management));
    this.source = await SOURCES[kind]({ stage: installation, integrations: this.integrations, name });
    this.config.targets = types.map((type) => this.newTarget(type));
    await api('PUT', this.secretPath, { value: this.source.initial });
    const { id } = await api('POST', '/rotation/configs', {
      name,
      project: PROJECT,
      environment: 'prod',
      secret_key: name,
      source: this.source.link,
      targets: this.config.targets.map((target) => this.linkOf(target)),
      overlap_seconds: 1,
    });
    this.rotationId = id;
    this.rotationPath = `/rotation/configs/${id}`;
    return this;
  }

  newTarget(type) {
    return { type, name: `${this.name}-${this.#names++}` };
  }

  linkOf({ type, name }) {
    return { type, integration_id: this.integrations[type], options: PLACES[type].options(name) };
  }

  async addSync(type) {
    const target = this.newTarget(type);
    const body = {
      project: PROJECT,
      environment: 'prod',
      secret_key: this.name,
      target: this.linkOf(target),
    };
    const answer = await this.installation.request('POST', '/syncs', body);
    if (answer.status < 300) this.config.syncs[answer.body.id] = target;
    return answer;
  }

  /** What each target holds, by the name of its place, from the sandbox's own state. */
  holdings() {
    const { addresses, targets, syncs } = this.config;
    return new Map(
      [...targets, ...Object.values(syncs)].map(({ type, name }) => [
        `${addresses[type]}/${name}`,
        PLACES[type].held(this.installation.sandbox, addresses[type], name),
      ]),
    );
  }

  /** Logs in with every target's value. Returns the places that had a working one and now have not. */
  async findLockedOut() {
    const holdings = this.holdings();
    this.served = this.served.intersection(holdings);
    const lockedOut = [];
    for (const [value, places] of Map.groupBy(holdings.keys(), (place) => holdings.get(place))) {
      if (!value || !this.source) continue;
      this.seen.add(value);
      const works = await this.source.accepts(value);
      for (const place of places) {
        if (works) this.served.add(place);
        // A value that was replaced while the login was on its way is no longer what the target holds.
        else if (this.holdings().get(place) === value && this.served.delete(place)) lockedOut.push(place);
      }
    }
    return lockedOut;
  }
}
