import { Argument, type Command, type CommandUnknownOpts } from '@commander-js/extra-typings';
import { examples } from './examples.ts';

/** The scripts ask the CLI for candidates, so they never go out of date. The fallback is file name completion. */
const SCRIPTS = {
  bash: `_keyturn() {
  COMPREPLY=($(keyturn __complete -- "\${COMP_WORDS[@]:1:COMP_CWORD}"))
}
complete -o default -F _keyturn keyturn`,
  zsh: `_keyturn() {
  local -a found=($(keyturn __complete -- "\${(@)words[2,CURRENT]}"))
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef _keyturn keyturn`,
  fish: `complete -c keyturn -a '(keyturn __complete -- (commandline -opc)[2..] (commandline -ct | string collect --allow-empty))'`,
};

/** The commands that never need a newer Node. */
export const COMPLETION_COMMANDS = ['completion', '__complete'];

function candidates(program: CommandUnknownOpts, before: string[], current: string): readonly string[] {
  if (before.includes('--')) return [];
  const command = before.reduce(
    (parent, word) => parent.commands.find((child) => child.name() === word) ?? parent,
    program,
  );
  const last = before.at(-1);
  const awaitingValue = command.options.find(
    ({ long, short, required }) => required && last && [long, short].includes(last),
  );
  if (awaitingValue) return awaitingValue.argChoices ?? [];

  const help = command.createHelp();
  if (current.startsWith('-')) return help.visibleOptions(command).flatMap(({ long }) => long ?? []);
  return [
    ...help.visibleCommands(command).map((child) => child.name()),
    ...(command.registeredArguments[0]?.argChoices ?? []),
  ];
}

export function addCompletion(program: Command): void {
  program
    .command('completion')
    .description("Print a shell's completion script")
    .addArgument(new Argument('<shell>').choices(['bash', 'zsh', 'fish'] as const))
    .addHelpText('after', examples('source <(keyturn completion bash)', 'keyturn completion fish | source'))
    .action((shell) => void process.stdout.write(`${SCRIPTS[shell]}\n`));

  program
    .command('__complete', { hidden: true })
    .argument('[words...]')
    .action((words) => {
      const current = words.at(-1) ?? '';
      for (const candidate of candidates(program, words.slice(0, -1), current))
        if (candidate.startsWith(current)) process.stdout.write(`${candidate}\n`);
    });
}
