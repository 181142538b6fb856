import { Failure } from '../failure.ts';
import { type KeyturnClient, type Schemas, unwrap } from '../server/client.ts';
import { say } from '../terminal/output.ts';

/** Well-known environment variables that would let anyone who can write a secret run code on this machine. */
const RUNS_CODE =
  /^(PATH|HOME|SHELL|ENV|BASH_ENV|BASHOPTS|SHELLOPTS|PS4|ZDOTDIR|BROWSER|(LD|DYLD|GIT_CONFIG|XDG)_.*|GCONV_PATH|GIT_(SSH|SSH_COMMAND|ASKPASS|EXEC_PATH)|NODE_(OPTIONS|PATH)|PYTHON(PATH|HOME|STARTUP|WARNINGS)|PERL5(OPT|LIB)|RUBY(OPT|LIB)|(_|JDK_)JAVA_OPTIONS|JAVA_TOOL_OPTIONS|DOTNET_STARTUP_HOOKS|KEYTURN_(CONFIG|URL))$/i;

async function readSecrets(
  api: KeyturnClient,
  project: string,
  env: string,
  only?: string[],
): Promise<Schemas['Secret'][]> {
  if (only) {
    // Read each secret separately, so that the audit log shows only these as revealed.
    const path = '/api/v1/projects/{project}/environments/{env}/secrets/{key}';
    return Promise.all(only.map((key) => unwrap(api.GET(path, { params: { path: { project, env, key } } }))));
  }
  const { data } = await unwrap(
    api.GET('/api/v1/projects/{project}/environments/{env}/values', { params: { path: { project, env } } }),
  );
  for (const { key } of data.filter((secret) => RUNS_CODE.test(secret.key)))
    say(
      `Skipped the secret ${key}, because this environment variable can change which code runs. To pass it, select each secret that you need with --only.`,
      'yellow',
    );
  return data.filter(({ key }) => !RUNS_CODE.test(key));
}

export async function secretVariables(
  api: KeyturnClient,
  project: string,
  env: string,
  only?: string[],
): Promise<Record<string, string>> {
  const secrets = await readSecrets(api, project, env, only);
  const unfit = secrets.find(({ value }) => value.includes('\0'));
  if (unfit)
    throw new Failure(
      'failed',
      `The secret ${unfit.key} contains a NUL character, which environment variables cannot contain.`,
      'Select the other secrets with --only.',
    );
  return Object.fromEntries(secrets.map(({ key, value }) => [key, value]));
}
