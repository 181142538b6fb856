export interface LeaseSearch {
  status?: 'stuck' | 'all';
  engine?: string;
}

export const leaseSearchOf = ({ status, engine }: Record<string, unknown>): LeaseSearch => ({
  status: status === 'stuck' || status === 'all' ? status : undefined,
  engine: typeof engine === 'string' && engine ? engine : undefined,
});
