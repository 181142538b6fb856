import type { Caller } from '../platform/index.ts';

export function answer<Data>(caller: Caller, data: Data): { request_id: string; data: Data; auth: null } {
  return { request_id: caller.requestId ?? '', data, auth: null };
}
