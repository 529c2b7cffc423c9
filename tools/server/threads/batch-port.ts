import type { MessagePort, Worker } from 'node:worker_threads';

type Calls<T> = { [Name in keyof T]: (...args: never[]) => void };

interface Batch {
  /** Each call is its name, the length of its last argument if that is in `bytes` or else -1, and its other arguments. */
  readonly calls: [name: string, length: number, ...args: unknown[]][];
  readonly bytes: Uint8Array;
}

/** Calls between two threads, in order, and many to a message: a message costs far more than a call in it. */
export class BatchPort<Out extends Calls<Out>, In extends Calls<In>> {
  readonly #port: MessagePort | Worker;
  #calls: Batch['calls'] = [];
  #chunks: Uint8Array[] = [];
  #length = 0;
  #immediate: NodeJS.Immediate | undefined;
  #timeout: NodeJS.Timeout | undefined;

  constructor(port: MessagePort | Worker, handlers: In) {
    this.#port = port;
    port.on('message', ({ calls, bytes }: Batch) => {
      let at = 0;
      for (const [name, length, ...args] of calls) {
        if (length >= 0) args.push(bytes.subarray(at, (at += length)));
        handlers[name as keyof In](...(args as never[]));
      }
    });
  }

  /** Goes at the end of this turn of the event loop. */
  post<Name extends keyof Out & string>(name: Name, ...args: Parameters<Out[Name]>): void {
    this.#add(name, args);
    this.#immediate ??= setImmediate(this.#flush);
  }

  /** Waits up to `ms` for other calls to go with. */
  postWithin<Name extends keyof Out & string>(ms: number, name: Name, ...args: Parameters<Out[Name]>): void {
    this.#add(name, args);
    this.#timeout ??= setTimeout(this.#flush, ms);
  }

  #add(name: string, args: unknown[]): void {
    const last = args.at(-1);
    // Cloning a view would copy the whole of the buffer that it lies in.
    if (last instanceof Uint8Array) {
      this.#chunks.push(last);
      this.#length += last.length;
      this.#calls.push([name, last.length, ...args.slice(0, -1)]);
    } else {
      this.#calls.push([name, -1, ...args]);
    }
  }

  readonly #flush = (): void => {
    clearImmediate(this.#immediate);
    clearTimeout(this.#timeout);
    const [calls, bytes] = [this.#calls, new Uint8Array(this.#length)];
    let at = 0;
    for (const chunk of this.#chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    this.#immediate = this.#timeout = undefined;
    [this.#calls, this.#chunks, this.#length] = [[], [], 0];
    this.#port.postMessage({ calls, bytes } satisfies Batch, [bytes.buffer]);
  };
}
