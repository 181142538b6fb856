import { randomInt } from 'node:crypto';

export const CHARACTERS = {
  lower: 'abcdefghijklmnopqrstuvwxyz',
  upper: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  digits: '0123456789',
  /** Symbols that need no escaping in a URL, a connection string or a shell. */
  symbols: '-_.',
};

/** Picks uniformly from the strings of this length that have a character from each class. */
export function randomText(length: number, classes: string[]): string {
  const alphabet = [...new Set(classes.join(''))];
  for (;;) {
    const characters = Array.from({ length }, () => alphabet[randomInt(alphabet.length)] ?? '');
    if (classes.every((members) => characters.some((character) => members.includes(character))))
      return characters.join('');
  }
}

/**
 * Satisfies SQL Server's password policy, the strictest one here: all four classes, and no part of the account
 * name.
 */
export function newPassword(account: string): string {
  const parts = account
    .toLowerCase()
    .split(/[\s,._#-]/)
    .filter((part) => part.length >= 3);
  for (;;) {
    const password = randomText(40, Object.values(CHARACTERS));
    const lowered = password.toLowerCase();
    const hasName =
      account.length >= 3 && [account.toLowerCase(), ...parts].some((part) => lowered.includes(part));
    // A leading hyphen would read as an option on a command line.
    if (!hasName && !password.startsWith('-')) return password;
  }
}
