// The CLI entry point for the container image. It excludes the demo and the sandbox.
import { createProgram, runProgram } from './program.ts';

await runProgram(createProgram());
