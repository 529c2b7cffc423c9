import { FrameDriver } from './frame-driver.ts';

/** Thrown as a tick starts, to give it up until something that it needs has come. */
export class Holdup extends Error {
  readonly until: Promise<unknown>;

  constructor(until: Promise<unknown>) {
    super('The tick waits for the loader or a service.');
    this.until = until;
  }
}

/** A frame driver that can stand between two ticks, with no deadline running, and then go on towards its goal. */
export class PatientDriver extends FrameDriver {
  #holdup: Holdup | undefined;

  waitOut(holdup: Holdup, failed: (error: Error) => void): void {
    const goOn = this.suspend();
    this.#holdup = holdup;
    holdup.until.then(
      () => holdup === this.#holdup && goOn?.(),
      (error: Error) => holdup === this.#holdup && failed(error),
    );
  }

  override halt(): void {
    this.#holdup = undefined;
    super.halt();
  }
}
