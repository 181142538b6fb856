import { ConnectorError, stillUnderWay } from '../failure.ts';

const CODE = 'entra_replicating';

export const replicating = (): ConnectorError =>
  stillUnderWay(CODE, 'Waiting for a recent change to reach all replicas of Microsoft Entra ID.');

export const isReplicating = (error: unknown): boolean =>
  error instanceof ConnectorError && error.finding.code === CODE;
