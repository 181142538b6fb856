/** Stops what was started, last first, and only once. */
export class Teardown {
  readonly #steps: (() => unknown)[] = [];
  #running: Promise<void> | undefined;

  /** For what starts beside something else, whose failure may end the demo before this is up. */
  stopsLater<Part extends { stop(): unknown }>(starting: Promise<Part>): Promise<Part> {
    this.add(async () => (await starting.catch(() => undefined))?.stop());
    return starting;
  }

  add(step: () => unknown): void {
    this.#steps.unshift(step);
  }

  run(): Promise<void> {
    return (this.#running ??= this.#runSteps());
  }

  async #runSteps(): Promise<void> {
    for (const step of this.#steps) await step();
  }
}
