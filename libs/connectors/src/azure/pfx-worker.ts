import { parentPort, workerData } from 'node:worker_threads';
import { readPfx } from './pfx.ts';

const { file, password } = workerData as { file: Uint8Array; password: string };
parentPort?.postMessage(readPfx(Buffer.from(file), password));
