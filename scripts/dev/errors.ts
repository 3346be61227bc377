/** A fault the developer can put right: shown as its message, without a stack. */
export class DevError extends Error {
  constructor(message: string, readonly status = 400) {
    super(message);
  }
}
