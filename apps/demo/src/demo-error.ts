/** Shown as it is, with no stack trace. */
export class DemoError extends Error {}
