// The container image's command, which has no demo and so no sandbox.
import { createProgram, runProgram } from './program.ts';

await runProgram(createProgram());
