import type { z } from 'zod';
import type { AmbientGrants } from './ambient.ts';
import type { Cloud } from './azure/cloud.ts';
import type { ManagedIdentity } from './azure/credentials.ts';
import type { Finding } from './failure.ts';
import type { Network } from './network/network.ts';
import type { WriteLog } from './write-log.ts';

/** What the server lends a connector. */
export interface ConnectorContext {
  cloud: Cloud;
  grants: AmbientGrants;
  network: Network;
  managedIdentity?: ManagedIdentity;
  writeLog?: WriteLog;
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
  /** The Entra application or database account that it stands for, so that protected ones can be left out. */
  client_id?: string;
  account?: string;
}

/** Something that is set up through a form. Its schema drives validation, OpenAPI and the console. */
export interface Configurable<Values = unknown> {
  type: string;
  title: string;
  description: string;
  schema: z.ZodType<Values> & { shape: Record<string, z.ZodType> };
}

export interface Credential {
  /** The outside system's name for it: a key id, or an account. Not secret. */
  id: string;
  /** What consumers get. */
  value: string;
  expires_at: string | null;
}

/** What a source finds when it looks at its outside object without changing it. */
export interface Inspection {
  /** The Entra application that its credentials sign in as. */
  client_id?: string;
  /** That application's display name. */
  name?: string;
  /** When the first of the credentials that were handed over expires. */
  expires_at?: string;
  /** What the inspection could not prove, or what will go wrong later. */
  warnings?: Finding[];
  /** What would fail a run until someone changes the outside system. The rotation can be set up meanwhile. */
  obstacles?: Finding[];
}

/**
 * Makes and removes one kind of credential. The rotation decides the order; a source only makes calls. It has
 * `list` where credentials are added side by side, and `accounts` where a new one overwrites an old one.
 */
export interface RotationSource<
  Settings = unknown,
  Options = unknown,
  Draft = unknown,
> extends Configurable<Options> {
  /** Names the outside object, so that writes to it can be serialized. */
  resource?(binding: Binding<Settings, Options>): string;
  /** Existing credentials that the user has handed over, to be retired by the first rotation. */
  takenOver?(options: Options): string[];
  /** The one or two accounts whose passwords it sets. Two take turns. */
  accounts?(options: Options): string[];
  /** The account that a value logs in as. */
  accountIn?(value: string, options: Options): Promise<string>;
  /** For credentials that expire. */
  lifetimeDays?(options: Options): number;
  /** The options that may be edited later, because they do not change which credentials it manages. */
  editableOptions?: string[];
  /** Whether repeating `create` with the same draft gives the same credential, rather than a second one. */
  isRepeatable?: boolean;
  /** Throws if the options are wrong. Changes nothing. */
  inspect?(binding: Binding<Settings, Options>): Promise<Inspection>;
  /** All that Keyturn itself chooses, such as a password or a key pair. It is stored before `create` gets it. */
  draft(options: Options, account: string | undefined): Draft | Promise<Draft>;
  /** Must label what it adds with `mark`, and must not repeat a call whose outcome is unknown. */
  create(binding: Binding<Settings, Options>, draft: Draft, mark: string): Promise<Credential>;
  /** The credentials that exist now, each with the label that it carries. */
  list?(binding: Binding<Settings, Options>): Promise<{ id: string; label: string }[]>;
  /** Uses a value once, as its consumer would. A definite no is an error of the kind `rejected`. */
  verify?(binding: Binding<Settings, Options>, value: string, ids?: string[]): Promise<void>;
  /** The name of that step, where these options make it something other than a sign-in. */
  verifyTitle?(options: Options): string | undefined;
  /** Makes a credential stop working. Succeeds when it is already gone. */
  remove?(binding: Binding<Settings, Options>, id: string): Promise<void>;
  /** The settings with which an integration of the same application signs in with this value. */
  signInSettings?(value: string): { auth_method: string } & Record<string, unknown>;
}

export interface Delivery {
  value: string;
  /** The secret's version. */
  version: number;
  expires_at: string | null;
  mark: string;
}

/** `hidden` means that there is a value, which the service does not show. */
export type Holding = { value: string } | 'hidden' | 'nothing';

/** What makes consumers pick a delivered value up, such as a restart. */
export interface Activation<Settings = unknown, Options = unknown> {
  /** Its name as a step. Nothing when these options ask for none. */
  title(options: Options): string | undefined;
  /** Gives a receipt for `confirm`. `at` stays the same when it is repeated. */
  start(binding: Binding<Settings, Options>, at: string): Promise<string>;
  /** Throws an error of the kind `pending` while it is under way. */
  confirm(binding: Binding<Settings, Options>, receipt: string): Promise<void>;
}

/** A place where a value is used. */
export interface DeliveryTarget<Settings = unknown, Options = unknown> extends Configurable<Options> {
  /** Names the outside object, so that writes to it can be serialized. */
  resource(binding: Binding<Settings, Options>): string;
  /** The lock to take instead, where one object can have several `resource` names. */
  lock?(binding: Binding<Settings, Options>): string;
  /** The value's name inside that object. No two targets may have the same resource and slot. */
  slot(options: Options): string;
  /** The place in a few words. */
  label(options: Options): string;
  /** What someone should know before choosing it. */
  warning?: string;
  /** The options to use where the user gives none, named after the secret's key. */
  defaults?(secretKey: string): Partial<Options>;
  /**
   * Throws if a delivery could not work, for reasons that `read` would not meet, and returns warnings for what it
   * could not prove. It changes no value. `expires_at` is the expiry that the delivered value would have.
   */
  inspect?(
    binding: Binding<Settings, Options>,
    next: Pick<Delivery, 'expires_at'>,
  ): Promise<Finding[] | void>;
  /** Must be safe to repeat. */
  write(binding: Binding<Settings, Options>, delivery: Delivery): Promise<void>;
  /** Whether the same value must be written again, because what is stored with it, such as an expiry, is out of date. */
  isOutdated?(binding: Binding<Settings, Options>, held: Pick<Delivery, 'expires_at'>): Promise<boolean>;
  /** Left out where the service shows nothing at all. */
  read?(binding: Binding<Settings, Options>): Promise<Holding>;
  activation?: Activation<Settings, Options>;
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
  kind: 'client_secret' | 'certificate' | 'vault_secret' | 'access_token';
  /** The application, vault or cluster that it belongs to. */
  holder_id: string;
  /** By default the integration's name. */
  holder_name?: string;
  key_id: string;
  name: string;
  expires_at: string | null;
  owners: string[];
}

/** The server of a connector whose accounts can be rotated. */
export interface DatabaseServer<Settings = unknown> {
  address(settings: Settings): string;
  /** Asks the server for a value that is the same under each of its host names, and differs between servers. */
  identify(connection: Connection<Settings>): Promise<string | undefined>;
}

/** One outside system. It declares only the capabilities that it has. */
export interface Connector<Settings = unknown> extends Configurable<Settings> {
  /** Tries the integration's credential and permissions, and returns a warning for each that it cannot prove. */
  check(connection: Connection<Settings>): Promise<Finding[]>;
  /** For the set-up form, with whatever has been filled in so far. */
  requirements?(connection: Connection<Partial<Settings>>): Requirement[];
  /** Tries each permission of an Azure identity by itself, and leaves nothing behind. */
  probe?(connection: Connection<Settings>): Promise<PermissionProbe[]>;
  inventory?(connection: Connection<Settings>): Promise<InventoryItem[]>;
  lookups?: Record<string, Lookup<Settings>>;
  server?: DatabaseServer<Settings>;
  rotate?: RotationSource<Settings>[];
  deliver?: DeliveryTarget<Settings>[];
}
