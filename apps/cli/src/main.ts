import { addDemo } from './commands/demo.ts';
import { createProgram, runProgram } from './program.ts';

const program = createProgram();
addDemo(program);
await runProgram(program);
