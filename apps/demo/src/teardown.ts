/** Runs cleanup steps once, in reverse order. */
export class Teardown {
  readonly #steps: (() => unknown)[] = [];
  #running: Promise<void> | undefined;

  /** Registers a service that is still starting, so that it is stopped even if another service fails first. */
  addStarting<Part extends { stop(): unknown }>(starting: Promise<Part>): Promise<Part> {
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
