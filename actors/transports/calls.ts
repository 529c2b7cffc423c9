import { expose, releaseProxy, transfer, wrap, type Endpoint, type Remote } from 'comlink';
import { packError, unpackError, type ErrorData } from '../protocol/errors.ts';

type Method = (...args: never[]) => unknown;
type Outcome = { readonly value: unknown } | { readonly error: ErrorData };
type Dispatch = (method: string, args: unknown[]) => Promise<Outcome>;

export type Methods<Api> = { [K in keyof Api]: Api[K] extends Method ? K : never }[keyof Api] & string;
type ArgumentsOf<F> = F extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<F> = F extends (...args: never[]) => infer Result ? Awaited<Result> : never;

/** Calls a method of an object that may be on another thread. */
export type Call<Api> = <K extends Methods<Api>>(method: K, ...args: ArgumentsOf<Api[K]>) => Promise<ResultOf<Api[K]>>;

const MOVABLE = new Set(['MessagePort', 'OffscreenCanvas', 'ImageBitmap']);

function movable(values: readonly unknown[]): Transferable[] {
  return values.filter((value) =>
    MOVABLE.has((value as object | undefined)?.constructor?.name ?? ''),
  ) as Transferable[];
}

function invoke(api: object, method: string, args: unknown[]): unknown {
  return (api as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}

/** Serves an object's methods over Comlink. Errors go as data; ports, canvases and bitmaps are moved. */
export function offer(api: object, endpoint: Endpoint): void {
  const dispatch: Dispatch = async (method, args) => {
    try {
      const value = await invoke(api, method, args);
      return transfer({ value }, movable([value]));
    } catch (error) {
      return { error: packError(error) };
    }
  };
  expose(dispatch, endpoint);
}

/** The calling end of `offer`. Comlink alone would wait for ever on a dead worker; `close` rejects every call. */
export class Caller<Api> {
  readonly #remote: Remote<Dispatch>;
  readonly #pending = new Set<(reason: Error) => void>();
  #closed: Error | undefined;

  constructor(endpoint: Endpoint) {
    this.#remote = wrap<Dispatch>(endpoint);
  }

  readonly call = ((method: string, ...args: unknown[]) =>
    new Promise<unknown>((resolve, reject) => {
      if (this.#closed) throw this.#closed;
      this.#pending.add(reject);
      // For an older browser, `this.#remote()` is compiled to `.call(this)`, which Comlink would try to send.
      const remote = this.#remote;
      void remote(method, transfer(args, movable(args)))
        .then((outcome) => ('error' in outcome ? reject(unpackError(outcome.error)) : resolve(outcome.value)), reject)
        .finally(() => this.#pending.delete(reject));
    })) as Call<Api>;

  close(reason: Error): void {
    if (this.#closed) return;
    this.#closed = reason;
    // Comlink holds the endpoint until the proxy is collected, and through it each unanswered call, which holds the proxy.
    this.#remote[releaseProxy]();
    for (const reject of this.#pending) reject(reason);
    this.#pending.clear();
  }
}

/** The same calls to an object on this thread. */
export function callDirectly<Api extends object>(api: Api): Call<Api> {
  return (async (method: string, ...args: unknown[]) => await invoke(api, method, args)) as Call<Api>;
}

/** Calls the object behind a method that is itself a `Call`, and passes calls on. */
export function through<Api, K extends Methods<Api>>(call: Call<Api>, route: K): Api[K] {
  const forward = call as (...args: unknown[]) => unknown;
  return ((...args: unknown[]) => forward(route, ...args)) as Api[K];
}

/** Calls through whichever way `reach` gives at the time. */
export function callLater<Api>(reach: () => Call<Api> | Promise<Call<Api>>): Call<Api> {
  return async (method, ...args) => (await reach())(method, ...args);
}
