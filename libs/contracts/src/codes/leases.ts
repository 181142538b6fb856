import type { CodeEntries } from './entry.ts';

export const LEASE_CODES = {
  credential_already_shown: { meaning: "A lease's credential is returned only once." },
  engine_exists: { meaning: 'A lease engine with this name already exists.' },
  engine_in_use: { meaning: 'The lease engine has leases that are not revoked yet.' },
  engine_throttled: { meaning: 'The external system is throttling the lease engine.' },
  lease_issue_timeout: { meaning: 'The credential was not ready in time, so the lease is being revoked.' },
  lease_limit_reached: { meaning: 'The lease engine has reached max_connections.' },
  lease_not_active: { meaning: 'The lease has expired or was revoked.' },
  lease_not_stuck: { meaning: 'Only a lease whose revocation keeps failing can be given up.' },
  lease_object_renamed: { meaning: "The lease's application was renamed, so Keyturn does not delete it." },
  leases_gone: { meaning: 'Active leases no longer exist in the external system.' },
  leases_not_listed: {
    meaning: 'The lease engine cannot list its leases, so it cannot be checked after a restore.',
  },
  not_leased: { meaning: 'The lease engine has no record of this lease.' },
  plugin_answer_invalid: { meaning: "The plugin's response does not follow the protocol." },
  plugin_checksum_mismatch: { meaning: "The plugin's file does not match its registered checksum." },
  plugin_crashed: { meaning: 'The plugin exited before it responded.' },
  plugin_output_too_large: { meaning: 'The plugin wrote more than 256 KiB.' },
  plugin_refused: { meaning: 'The plugin returned an error.' },
  plugin_timeout: { meaning: 'The plugin did not respond in time.' },
  plugin_unavailable: { meaning: 'The plugin is not registered, or cannot be read or started.' },
  role_deleted: { meaning: "The lease's role was deleted, so the lease cannot be renewed." },
  too_many_roles: { meaning: 'The lease engine has reached its limit of roles.' },
  unknown_leases: { meaning: 'The external system has leases that Keyturn has no record of.' },
} satisfies CodeEntries;
