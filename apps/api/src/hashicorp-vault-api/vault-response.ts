import type { Caller } from '../platform/index.ts';

export function vaultResponse<Data>(caller: Caller, data: Data): { request_id: string; data: Data } {
  return { request_id: caller.requestId ?? '', data };
}
