import { setFlagsFromString } from 'node:v8';

/** V8 sizes its heap by the machine's memory, so on a large machine garbage grows to several times the live data. */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=50');
  // After a burst, V8 would allocate some per-request objects in the old generation, where they keep whole requests alive.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
