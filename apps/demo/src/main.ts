import { runDemo } from './run.ts';

runDemo(process.argv.slice(2));
