import { Refusal } from '../host.ts';

export const status = (code: number, reason: string | undefined, message: string): Refusal =>
  new Refusal(code, { kind: 'Status', apiVersion: 'v1', status: 'Failure', code, reason, message });
