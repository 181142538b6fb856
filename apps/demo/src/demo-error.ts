/** An expected error, printed without a stack trace. */
export class DemoError extends Error {}
