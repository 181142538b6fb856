import type { Schemas } from '../../api/client.ts';

const KINDS = { app_role: 'App role', group: 'Group', object_id: 'Person or group' };

export const describeMapping = ({ kind, label, value }: Schemas['Mapping']): string =>
  `${KINDS[kind]} ${label || value}`;
