import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Keeps the sandbox's state in one JSON file, in named sections that each service can add to. */
export class Store {
  readonly #file: string;
  readonly #sections: Record<string, unknown>;

  constructor(
    readonly directory: string,
    private readonly inMemory = false,
  ) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    this.#file = join(directory, 'state.json');
    this.#sections = existsSync(this.#file)
      ? (JSON.parse(readFileSync(this.#file, 'utf8')) as Record<string, unknown>)
      : {};
  }

  /** Returns a mutable section. Change it in place, and the next `save` writes the change. */
  async section<T extends object>(name: string, create: () => T | Promise<T>): Promise<T> {
    this.#sections[name] ??= await create();
    return this.#sections[name] as T;
  }

  save(): void {
    if (this.inMemory) return;
    writeFileSync(`${this.#file}.new`, JSON.stringify(this.#sections), { mode: 0o600 });
    renameSync(`${this.#file}.new`, this.#file);
  }
}
