import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { Failure } from './failure.ts';

const FROM_KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const SIGNALS: NodeJS.Signals[] = [...FROM_KEYBOARD, 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** An exit code, or the signal that ended the program. */
export type Ending = number | NodeJS.Signals;

/** Calls `listener` in place of dying of a signal, until the returned function is called. */
export function catchSignals(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}

/** Runs a program as if it stood in this one's place: it has the streams, and gets the signals. */
export async function runInForeground(program: string, args: string[], env = process.env): Promise<Ending> {
  // A terminal sends Ctrl-C to the program itself, and many programs take a second one as "stop at once".
  const onTerminal = [0, 1, 2].some(isatty);
  try {
    const child = spawn(program, args, { env, stdio: 'inherit' });
    const release = catchSignals((signal) => {
      if (!(onTerminal && FROM_KEYBOARD.includes(signal))) child.kill(signal);
    });
    const [code, signal] = (await once(child, 'exit').finally(release)) as [number | null, NodeJS.Signals];
    return code ?? signal;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Failure('no_such_program', `There is no program called ${program}.`);
    const fix = code === 'E2BIG' ? 'Its environment is too large. Choose secrets with --only.' : undefined;
    throw new Failure('not_executable', `${program} cannot be started (${code}).`, fix);
  }
}

/** Ends this process in the same way, so that its parent sees no difference. */
export function endWith(ending: Ending): never {
  if (typeof ending === 'number') process.exit(ending);
  process.removeAllListeners(ending);
  // Node answers SIGUSR1 by opening its debugger.
  if (ending !== 'SIGUSR1') process.kill(process.pid, ending);
  process.exit(128 + constants.signals[ending]);
}
