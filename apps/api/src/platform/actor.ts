export type RequestOrigin = Pick<Actor, 'address' | 'requestId'>;

/** Who is acting in an organization, as the audit log will name them. */
export interface Actor {
  organizationId: string;
  type: 'person' | 'machine' | 'system';
  id: string | null;
  name: string;
  address: string | null;
  requestId: string | null;
}

export function systemActor(organizationId: string): Actor {
  return { organizationId, type: 'system', id: null, name: 'Keyturn', address: null, requestId: null };
}
