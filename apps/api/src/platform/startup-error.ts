/** A startup failure that the installation operator can fix. It is shown without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}
