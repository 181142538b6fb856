import type { z } from 'zod';
import type { AmbientGrants } from './ambient.ts';
import type { Cloud } from './azure/cloud.ts';
import type { ManagedIdentity } from './azure/credentials.ts';
import type { Finding } from './failure.ts';
import type { Network } from './network/network.ts';

/** What the server lends a connector. */
export interface ConnectorContext {
  cloud: Cloud;
  grants: AmbientGrants;
  network: Network;
  managedIdentity?: ManagedIdentity;
}

/** One integration, ready to use. */
export interface Connection<Settings = unknown> extends ConnectorContext {
  settings: Settings;
}

/** A connection together with the options of one source or target. */
export interface Binding<Settings = unknown, Options = unknown> extends Connection<Settings> {
  options: Options;
}

export interface Choice {
  value: string;
  label: string;
  description?: string;
}

/** Something that is set up through a form. Its schema drives validation, OpenAPI and the console. */
export interface Configurable<Values = unknown> {
  type: string;
  title: string;
  description: string;
  schema: z.ZodType<Values> & { shape: Record<string, z.ZodType> };
}

export interface Credential {
  /** The outside system's name for it. Not secret. */
  id: string;
  value: string;
  expires_at: string | null;
}

/** Makes and removes one kind of credential. The rotation decides the order; a source only makes calls. */
export interface RotationSource<Settings = unknown, Options = unknown> extends Configurable<Options> {
  /** Names the outside object, so that writes to it can be serialized. */
  resource(binding: Binding<Settings, Options>): string;
  /** Existing credentials that the user has handed over, to be retired by the first rotation. */
  takenOver(options: Options): string[];
  /** Must label the credential with `mark`, and must not repeat a call whose outcome is unknown. */
  create(binding: Binding<Settings, Options>, mark: string): Promise<Credential>;
  /** The credentials that exist now, each with the label that it carries. */
  list(binding: Binding<Settings, Options>): Promise<{ id: string; label: string }[]>;
  /** Uses the credential as its consumer would. */
  verify(binding: Binding<Settings, Options>, credential: Credential): Promise<void>;
  /** Succeeds when the credential is already gone. */
  remove(binding: Binding<Settings, Options>, id: string): Promise<void>;
}

export interface Delivery {
  value: string;
  expires_at: string | null;
  mark: string;
}

/** A place where a value is used. */
export interface DeliveryTarget<Settings = unknown, Options = unknown> extends Configurable<Options> {
  resource(binding: Binding<Settings, Options>): string;
  /** The place in a few words, such as the secret's name. */
  label(options: Options): string;
  /** Must be safe to repeat. */
  write(binding: Binding<Settings, Options>, delivery: Delivery): Promise<void>;
  /** What the target holds now. Left out where the service never shows a value again. */
  read?(binding: Binding<Settings, Options>): Promise<string | undefined>;
}

export interface Lookup<Settings = unknown> {
  /** `form` holds what has been filled in so far. */
  choices(connection: Connection<Settings>, form: Record<string, unknown>): Promise<Choice[]>;
}

/** A permission that someone must grant in the outside system. */
export interface Requirement {
  name: string;
  reason: string;
  command?: string;
}

/** One permission, tried. No findings means that it is held. */
export interface PermissionProbe {
  name: string;
  required: boolean;
  findings: Finding[];
}

/** A credential in an outside system, whoever made it. */
export interface InventoryItem {
  kind: 'client_secret' | 'certificate' | 'vault_secret';
  /** The application or vault that it belongs to. */
  holder_id: string;
  holder_name: string;
  key_id: string;
  name: string;
  expires_at: string | null;
  owners: string[];
}

/** One outside system. It declares only the capabilities that it has. */
export interface Connector<Settings = unknown> extends Configurable<Settings> {
  /** Tries the integration's credential and permissions. No findings means that all is well. */
  check(connection: Connection<Settings>): Promise<Finding[]>;
  /** For the set-up form, with whatever has been filled in so far. */
  requirements?(connection: Connection<Partial<Settings>>): Requirement[];
  /** Tries each permission of an Azure identity by itself, and leaves nothing behind. */
  probe?(connection: Connection<Settings>): Promise<PermissionProbe[]>;
  inventory?(connection: Connection<Settings>): Promise<InventoryItem[]>;
  lookups?: Record<string, Lookup<Settings>>;
  rotate?: RotationSource<Settings>[];
  deliver?: DeliveryTarget<Settings>[];
}
