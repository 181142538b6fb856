import { readProxySettings, useProxy } from '@keyturn/connectors/proxy';
import { Failure } from './failure.ts';

export function useProxyFromEnvironment(): Promise<void> {
  return useProxy(
    readProxySettings(process.env, (variable, reason) => {
      throw new Failure('usage', `${variable} ${reason}.`);
    }),
  );
}
