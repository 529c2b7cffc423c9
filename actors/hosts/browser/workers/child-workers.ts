import type { Answer, Port } from '../../../protocol/cue.ts';
import { packError, type ErrorData } from '../../../protocol/errors.ts';
import { onGreeting } from '../../workers/worker-api.ts';
import type { Thread } from '../../workers/worker-pool.ts';
import { handOver } from './control-port.ts';
import { ownScriptType } from './script-type.ts';
import { startThread } from './start-worker.ts';

interface Child {
  readonly thread: Thread;
  /** Settles when the worker fails, with the error, or is ended. */
  readonly ended: Promise<ErrorData | undefined>;
  end(): void;
}

/** What the page asks of the conductor's worker, for the workers that are nested in it. */
export interface ChildCalls {
  /** Starts a worker. Gives whether it came to serve the game. */
  startChild(id: number): Promise<boolean>;
  /** Has it answer the page's calls on the port. Gives its error if it fails, and nothing once it is ended. */
  runChild(id: number, control: MessagePort): Promise<ErrorData | undefined>;
  endChild(id: number): void;
}

/** The workers that this worker starts, from its own script and under the name that the app gave it. */
export class ChildWorkers {
  readonly #name: string;
  readonly #fingerprint: string;
  readonly #children = new Map<number, Child>();

  constructor(name: string, fingerprint: string) {
    this.#name = name;
    this.#fingerprint = fingerprint;
  }

  readonly calls: ChildCalls = {
    startChild: (id) => this.#start(id),
    runChild: async (id, control) => {
      const child = this.#children.get(id);
      if (child) handOver(child.thread.endpoint, control);
      return child?.ended;
    },
    endChild: (id) => {
      this.#children.get(id)?.end();
      this.#children.delete(id);
    },
  };

  /** The way for cues. That of a worker which has been ended leads nowhere. */
  portOf(id: number): Port {
    const worker = this.#children.get(id)?.thread.endpoint as Worker | undefined;
    const receive = (event: MessageEvent<Partial<Answer> | null>): void => {
      if (event.data?.attempt !== undefined || Array.isArray(event.data)) port.onmessage?.(event);
    };
    const port: Port = {
      postMessage: (message, transfer = []) => worker?.postMessage(message, transfer),
      onmessage: null,
      close: () => worker?.removeEventListener('message', receive),
    };
    worker?.addEventListener('message', receive);
    return port;
  }

  #start(id: number): Promise<boolean> {
    let settle: (error?: ErrorData) => void;
    const ended = new Promise<ErrorData | undefined>((resolve) => (settle = resolve));
    const thread = startThread(
      () => new Worker(location.href, { type: ownScriptType(), name: this.#name }),
      (error) => settle(packError(error)),
    );
    this.#children.set(id, { thread, ended, end: () => (settle(), void thread.end()) });
    return new Promise((resolve) => {
      void ended.then(() => resolve(false));
      onGreeting(thread.endpoint, (game) => resolve(game === this.#fingerprint));
      // A script that speaks before it greets expects the page to be listening.
      thread.endpoint.addEventListener('message', () => resolve(false), { once: true });
    });
  }
}
