import type { Port } from '../../../protocol/cue.ts';

interface HandOver {
  /** The port on which the page calls the worker from now on. */
  readonly stagecueControl: MessagePort;
}

/** Has a worker that has greeted its parent answer calls on a port, which leaves its own channel to cues. */
export function handOver(worker: Pick<Port, 'postMessage'>, control: MessagePort): void {
  worker.postMessage({ stagecueControl: control } satisfies HandOver, [control]);
}

/**
 * The worker's side. It must be called before anything else listens, since it keeps cues from later listeners.
 * Gives the worker's own channel, for a handler.
 */
export function acceptHandOver(scope: Worker, accept: (control: MessagePort) => void): Port {
  const port: Port = {
    postMessage: (message, transfer = []) => scope.postMessage(message, transfer),
    onmessage: null,
    close: () => undefined,
  };
  scope.addEventListener('message', (event: MessageEvent<Partial<HandOver> | null>) => {
    const control = event.data?.stagecueControl;
    if (!port.onmessage && !control) return;
    event.stopImmediatePropagation();
    if (control) accept(control);
    else port.onmessage?.(event);
  });
  return port;
}
