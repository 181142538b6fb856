import type { Connector, DeliveryTarget, RotationSource } from './connector.ts';
import { entraConnector } from './entra/index.ts';
import { keyVaultConnector } from './key-vault/index.ts';

export const CONNECTORS: Connector[] = [
  // One line for each connector.
  entraConnector,
  keyVaultConnector,
];

/** `connector` is the type of integration that the capability works through. */
type Provided<Capability> = Capability & { connector: string };

export const ROTATION_SOURCES: Provided<RotationSource>[] = CONNECTORS.flatMap(({ type, rotate = [] }) =>
  rotate.map((source) => ({ ...source, connector: type })),
);

export const DELIVERY_TARGETS: Provided<DeliveryTarget>[] = CONNECTORS.flatMap(({ type, deliver = [] }) =>
  deliver.map((target) => ({ ...target, connector: type })),
);
