// Turns the server into one that believes every read of Graph: it writes back whatever list of certificates it gets,
// does not read a new certificate back, and retires without looking for the successor.
import { ApplicationKeys } from '../../libs/connectors/dist/entra/application-keys.js';
import { ListedCredentials } from '../../apps/api/dist/rotation/listed-credentials.service.js';

ApplicationKeys.prototype.listUpToDate = ApplicationKeys.prototype.list;
ApplicationKeys.prototype.expiryOf = async () => null;

ListedCredentials.prototype.idsBesideCurrent = async (_run, _config, { capability, binding }) =>
  ((await capability.list?.(binding)) ?? []).map(({ id }) => id);
