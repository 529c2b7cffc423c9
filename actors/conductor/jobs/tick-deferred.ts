/** Thrown as a tick starts, to give it up until something that it needs has come. */
export class TickDeferred extends Error {
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    super('The tick waits for the loader or a service.');
    this.until = until;
  }
}
