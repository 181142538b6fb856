/** A reason not to start that the person running the server can fix. It is shown without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}
