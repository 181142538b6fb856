export class Report {
  /** What happened, by name. */
  figures = {};
  /** What must not happen, by name, with a line for each time that it did. */
  harm = {};

  count(name, by = 1) {
    return (this.figures[name] = (this.figures[name] ?? 0) + by);
  }

  /** Gives the list to add to. A kind of harm is reported even while its list is empty. */
  watch(name) {
    return (this.harm[name] ??= []);
  }

  get passed() {
    return Object.values(this.harm).every((cases) => cases.length === 0);
  }

  summary() {
    const harm = Object.values(this.harm).flat().length;
    return [...Object.entries(this.figures).filter(([name]) => !name.includes(':')), ['harm', harm]]
      .map((pair) => pair.join(' '))
      .join(', ');
  }
}

export function printReport({ figures, harm, passed }) {
  const line = (name, value) => `${name.padEnd(58)} ${value}`;
  return [
    ...Object.keys(figures)
      .toSorted((a, b) => a.localeCompare(b))
      .map((name) => line(name, figures[name])),
    '',
    ...Object.entries(harm).flatMap(([name, cases]) => [
      line(name, cases.length),
      ...cases.slice(0, 5).map((text) => `    ${text}`),
    ]),
    '',
    passed ? 'Passed.\n' : 'FAILED.\n',
  ].join('\n');
}
