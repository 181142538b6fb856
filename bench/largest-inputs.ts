import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { newCertificate } from '../testing/certificates.ts';
import { identityOf } from '../testing/sandbox.ts';
import { send } from './load.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** JSON writes each of these characters as six. */
const CONTROL_VALUE = '\u0001'.repeat(65_000);

/** 10,000 keys in just under 4 MiB. */
const fileOf = (line) => times(10_000, (index) => line(`KEY_${index}`, 'v'.repeat(400))).join('\n');

const FILES = {
  dotenv: () => fileOf((key, value) => `${key}=${value}`),
  json: () => `{${fileOf((key, value) => `"${key}":"${value}",`)}}`,
  yaml: () => fileOf((key, value) => `${key}: "${value}"`),
  csv: () => `key,value\n${fileOf((key, value) => `${key},${value}`)}`,
};

/** Each entry prepares its data, and returns the work to measure. */
export function largestInputs(stage) {
  const { client } = stage;
  const importing = (path, format, file) => client.post(`${path}/import?format=${format}`, file);
  const refusedFile = (format, file) => async () => {
    const path = await stage.environmentWith(0);
    return () => client.refused('POST', `${path}/import?format=${format}`, file());
  };

  async function withControlValues(count) {
    const path = await stage.environmentWith(0);
    for (let from = 0; from < count; from += 50)
      await importing(path, 'dotenv', times(50, (index) => `K${from + index}=${CONTROL_VALUE}`).join('\n'));
    return path;
  }
  let thousand;
  const promoting = (dry_run) => async () => {
    const path = (await (thousand ??= withControlValues(1000))).replace(/prod$/, 'dev');
    return () =>
      client.post(`${path}/promote`, { from: 'prod', keys: times(1000, (index) => `K${index}`), dry_run });
  };

  function sendOneByte(path) {
    const headers = { authorization: `Bearer ${stage.token}`, 'content-length': 1000 };
    const url = `http://127.0.0.1:${stage.server.environment.PORT}/api/v1${path}/import?format=dotenv`;
    const upload = request(url, { method: 'POST', agent: false, headers }).on('error', () => undefined);
    upload.write('A');
    return upload;
  }

  return {
    ...Object.fromEntries(
      Object.entries(FILES).map(([format, make]) => [
        `Import of 10,000 keys in 4 MiB of ${format}`,
        async () => {
          const [path, file] = [await stage.environmentWith(0), make()];
          return () => importing(path, format, file);
        },
      ]),
    ),
    'That import, with 12 writers to its environment': async () => {
      const [path, file] = [await stage.environmentWith(0), FILES.dotenv()];
      return async () => {
        let isDone = false;
        const writers = times(12, async (index) => {
          while (!isDone)
            await client.put(`${path}/secrets/OTHER_${index}`, { value: 'v' }).then(() => sleep(200));
        });
        await Promise.all([importing(path, 'dotenv', file).finally(() => (isDone = true)), ...writers]);
      };
    },
    '1 MB of bad YAML escapes': refusedFile('yaml', () => `a: "${'\\q'.repeat(500_000)}"`),
    '4 MB of YAML tokens': refusedFile('yaml', () => `a: [${'x,'.repeat(2_000_000)}]`),
    '4 MB of dotenv escapes': refusedFile('dotenv', () => `A="${'\\n'.repeat(2_000_000)}"`),
    '1 MB of JSON list items': async () => {
      const [path, body] = [await stage.environmentWith(0), { tags: times(330_000, () => ({})) }];
      return () => client.refused('PUT', `${path}/secrets/KEY`, body);
    },
    'A PFX file with 200,000 iterations': async () => {
      const project = (await stage.environmentWith(0)).replace('/environments/prod', '');
      const certificate = newCertificate().pfx('secret', '-iter', '200000').toString('base64');
      const { tenant_id, client_id } = identityOf(stage.sandbox.apps.management);
      const settings = {
        tenant_id,
        client_id,
        auth_method: 'certificate',
        certificate,
        certificate_password: 'secret',
      };
      return () => client.post(`${project}/integrations/test`, { type: 'entra', settings });
    },
    'Preview of promoting 1,000 values of 65,000 control characters': promoting(true),
    'That promotion': promoting(false),
    'Export of those values as JSON': async () => {
      const path = await thousand;
      return () => send(stage, 'GET', `${path}/export?format=json`);
    },
    'Reading an environment of 16 MB of control characters': async () => {
      const path = await withControlValues(250);
      return () => send(stage, 'GET', `${path}/values`);
    },
    '1,000 imports that each send one byte': async () => {
      const path = await stage.environmentWith(0);
      return async () => {
        const uploads = [];
        for (let round = 0; round < 20; round++) {
          uploads.push(...times(50, () => sendOneByte(path)));
          await sleep(50);
        }
        await sleep(1000);
        for (const upload of uploads) upload.destroy();
      };
    },
  };
}
