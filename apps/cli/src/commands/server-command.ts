import type { Command } from '@commander-js/extra-typings';
import { examples } from './examples.ts';
import { option } from './options.ts';

type ServerCommand = Command<[], { url?: string; output?: 'table' | 'json' }>;

/** Adds a command that calls the server and prints a result. */
export const serverCommand = (
  parent: Command,
  name: string,
  description: string,
  ...lines: string[]
): ServerCommand =>
  parent
    .command(name)
    .description(description)
    .addOption(option.url)
    .addOption(option.output)
    .addHelpText('after', examples(...lines));
