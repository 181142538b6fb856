import { setTimeout as sleep } from 'node:timers/promises';
import type { ServerOptions } from '../commands/options.ts';
import { EXIT_CODES, Failure } from '../failure.ts';
import { allPages, type KeyturnClient, type Schemas, unwrap } from '../server/client.ts';
import { connect } from '../server/connect.ts';
import { timeoutOf } from '../terminal/input.ts';
import { formatTime, print, printJson, printList, say, withFix } from '../terminal/output.ts';

const POLL_MS = 400;

const MARKS = { running: '…', waiting: '…', completed: '✓', failed: '✗', success: '✓', warning: '!' };
const COLOURS = {
  running: undefined,
  waiting: 'yellow',
  completed: 'green',
  failed: 'red',
  success: 'green',
  warning: 'yellow',
} as const;

type Rotation = Schemas['RotationConfig'];
type Run = Schemas['RotationExecution'];

interface RotateOptions extends ServerOptions {
  project?: string;
  dryRun?: boolean;
  emergency?: boolean;
  wait: boolean;
  timeout: string;
}

function report(status: keyof typeof MARKS, title: string, finding: Schemas['Finding'] | null): void {
  const details = finding ? `\n${withFix(finding)}`.replaceAll('\n', '\n    ') : '';
  say(`${MARKS[status]} ${title}${details}`, COLOURS[status]);
}

function choose(rotations: Rotation[], wanted: string): Rotation {
  const [rotation, another] = rotations.filter(({ id, name }) => id === wanted || name === wanted);
  if (!rotation)
    throw new Failure(
      'not_found',
      `There is no rotation called ${wanted}.`,
      'Run `keyturn rotate` to list the rotations.',
    );
  if (another)
    throw new Failure(
      'usage',
      `Several rotations are called ${wanted}.`,
      "Add --project, or pass the rotation's ID.",
    );
  return rotation;
}

async function dryRun(api: KeyturnClient, id: string, options: ServerOptions): Promise<void> {
  const result = await unwrap(
    api.POST('/api/v1/rotation/configs/{id}/dry-run', { params: { path: { id } } }),
  );
  if (!result.ok) process.exitCode = EXIT_CODES.failed;
  if (options.output === 'json') return printJson(result);
  for (const { status, title, finding } of result.checks) report(status, title, finding);
  say(['A run would:', ...result.steps].join('\n  '));
}

/** Polls the run and prints one line for each step change, which also suits CI logs. */
async function follow(api: KeyturnClient, id: string, deadline: number): Promise<Run> {
  const shown = new Map<string, string>();
  for (; Date.now() < deadline; await sleep(POLL_MS)) {
    // A run continues after a server restart, so keep polling while the server is unavailable.
    const run = await unwrap(api.GET('/api/v1/rotation/executions/{id}', { params: { path: { id } } })).catch(
      (error: unknown) => {
        if ((error as Failure).kind !== 'unavailable') throw error;
      },
    );
    if (!run) continue;
    for (const { name, status, title, finding } of run.steps) {
      const state = `${MARKS[status as keyof typeof MARKS]} ${finding?.message}`;
      if (status !== 'pending' && shown.get(name) !== state) report(status, title, finding);
      shown.set(name, state);
    }
    if (run.status !== 'pending' && run.status !== 'running') return run;
  }
  throw new Failure(
    'unavailable',
    `Timed out waiting for the run ${id}. The run continues on the server; follow it in the console.`,
  );
}

export async function rotate(name: string | undefined, options: RotateOptions): Promise<void> {
  const deadline = Date.now() + timeoutOf(options.timeout);
  if (!name && (options.emergency || options.dryRun))
    throw new Failure(
      'usage',
      '--dry-run and --emergency need the name of a rotation.',
      'Run `keyturn rotate` to list the rotations.',
    );
  const api = await connect(options);
  const rotations = await allPages((page) =>
    api.GET('/api/v1/rotation/configs', { params: { query: { project: options.project, ...page } } }),
  );
  if (!name) {
    return printList(options, rotations, {
      name: (rotation) => rotation.name,
      secret: (rotation) => `${rotation.project}/${rotation.environment}/${rotation.secret_key}`,
      'last run': (rotation) => rotation.last_run?.status,
      'next run': (rotation) => (rotation.paused ? 'paused' : formatTime(rotation.next_run_at)),
      expires: (rotation) => formatTime(rotation.expires_at),
    });
  }

  const { id } = choose(rotations, name);
  if (options.dryRun) return dryRun(api, id, options);
  const started = await unwrap(
    api.POST('/api/v1/rotation/configs/{id}/trigger', {
      params: { path: { id } },
      body: { emergency: options.emergency },
    }),
  );
  if (!options.wait) return options.output === 'json' ? printJson(started) : print(started.execution_id);

  const run = await follow(api, started.execution_id, deadline);
  if (options.output === 'json') printJson(run);
  if (run.status !== 'completed')
    throw new Failure('failed', `The run ${run.id} ended with the status ${run.status}.`);
  const retirement = run.retirement
    ? ` The old credential is due to be revoked at ${formatTime(run.retirement.due_at)}.`
    : '';
  say(`Every target has the new credential.${retirement}`);
}
