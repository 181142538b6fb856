import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { listOf, type SettingsReader, wholeNumber } from './reader.ts';

export interface AccessSettings {
  /** App role values and object ids, in lower case. They count in the first organization's tenant only. */
  admins: string[];
  operators: string[];
  sessionIdleMinutes: number;
  sessionHours: number;
  recheckMinutes: number;
  recheckGraceHours: number;
  callerRequestsPerSecond: number;
  addressRequestsPerMinute: number;
  trustedProxies: string[];
}

const rolesOrIds = listOf(
  z.string().toLowerCase().regex(/^\S+$/, 'must list app role values or object ids, separated by commas'),
);

const addressRanges = listOf(
  z
    .string()
    .refine(
      (range) => ipaddr.isValidCIDR(range) || z.union([z.ipv4(), z.ipv6()]).safeParse(range).success,
      'must list addresses or CIDR ranges, separated by commas',
    )
    .refine((range) => !range.endsWith('/0'), 'must not trust every address'),
);

export function readAccess(reader: SettingsReader): AccessSettings {
  const number = (name: string, max: number, fallback: number): number =>
    reader.read(name, wholeNumber(1, max).default(fallback));
  return {
    admins: reader.read('KEYTURN_ADMINS', rolesOrIds.default([])),
    operators: reader.read('KEYTURN_OPERATORS', rolesOrIds.default(['installation-operator'])),
    sessionIdleMinutes: number('KEYTURN_SESSION_IDLE_MINUTES', 43_200, 60),
    sessionHours: number('KEYTURN_SESSION_HOURS', 720, 12),
    recheckMinutes: number('KEYTURN_RECHECK_MINUTES', 60, 15),
    recheckGraceHours: reader.read('KEYTURN_RECHECK_GRACE_HOURS', wholeNumber(2, 720).default(24)),
    callerRequestsPerSecond: number('KEYTURN_API_RATE_LIMIT', 1_000_000_000, 600),
    addressRequestsPerMinute: number('KEYTURN_ANONYMOUS_RATE_LIMIT', 1_000_000_000, 1200),
    trustedProxies: reader.read('KEYTURN_TRUSTED_PROXIES', addressRanges.default([])),
  };
}
