import { SqlError } from './model.ts';

const TOKEN =
  /\s+|--.*|\[(?<bracketed>(?:[^\]]|\]\])+)\]|N?'(?<quoted>(?:[^']|'')*)'|(?<word>[\p{L}\d_@#]+)|(?<symbol>[=;,.()-])/uy;

interface Token {
  kind: 'word' | 'name' | 'text' | 'symbol';
  value: string;
}

const syntaxError = (near: string): SqlError => new SqlError(102, `Incorrect syntax near '${near}'.`);

function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < sql.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups = TOKEN.exec(sql)?.groups;
    if (!groups) throw syntaxError(sql.slice(at, at + 20));
    const { bracketed, quoted, word, symbol } = groups;
    if (bracketed) tokens.push({ kind: 'name', value: bracketed.replaceAll(']]', ']') });
    // In T-SQL a backslash before a line break joins the lines, even inside a string.
    if (quoted !== undefined)
      tokens.push({ kind: 'text', value: quoted.replaceAll("''", "'").replaceAll(/\\\r?\n/g, '') });
    if (word) tokens.push({ kind: 'word', value: word });
    if (symbol) tokens.push({ kind: 'symbol', value: symbol });
  }
  return tokens;
}

/** Reads a batch of T-SQL, token by token. */
export class Tokens {
  readonly #tokens: Token[];
  #at = 0;

  constructor(
    sql: string,
    private readonly parameters: Map<string, string> = new Map(),
  ) {
    this.#tokens = tokenize(sql);
  }

  get atEnd(): boolean {
    return this.#at >= this.#tokens.length;
  }

  /** Moves past these keywords and symbols, if they come next. */
  accept(phrase: string): boolean {
    const wanted = phrase.split(' ');
    const found = wanted.every((word, offset) => {
      const token = this.#tokens[this.#at + offset];
      return (token?.kind === 'word' || token?.kind === 'symbol') && token.value.toUpperCase() === word;
    });
    if (found) this.#at += wanted.length;
    return found;
  }

  expect(phrase: string): void {
    if (!this.accept(phrase)) throw this.unexpected();
  }

  name(): string {
    const name = this.#take('word', 'name');
    if (name.length > 128) throw new SqlError(103, 'The identifier is too long. Maximum length is 128.');
    return name;
  }

  literal(): string {
    return this.#take('text');
  }

  /** A literal or a bound parameter. */
  value(): string {
    const token = this.#tokens[this.#at];
    const bound = token?.kind === 'word' ? this.parameters.get(token.value) : undefined;
    if (bound === undefined) return this.literal();
    this.#at += 1;
    return bound;
  }

  unexpected(): SqlError {
    return syntaxError(this.#tokens[this.#at]?.value ?? '');
  }

  #take(...kinds: Token['kind'][]): string {
    const token = this.#tokens[this.#at];
    if (!token || !kinds.includes(token.kind) || (token.kind === 'word' && token.value.startsWith('@')))
      throw this.unexpected();
    this.#at += 1;
    return token.value;
  }
}
