import type { Answer, Cue, Port } from '../protocol/cue.ts';

interface NodePort {
  on(event: 'message', listener: (message: never) => void): void;
  unref(): void;
}

const NOTHING: readonly never[] = [];

/** Listens to a bare port. In Node the port does not keep the process alive, and no MessageEvent is built. */
export function listen<T>(port: Port, receive: (message: T) => void): void {
  if ('unref' in port) {
    (port as unknown as NodePort).on('message', receive);
    (port as unknown as NodePort).unref();
  } else {
    port.onmessage = (event: MessageEvent<T>): void => receive(event.data);
  }
}

/** Posts a cue or an answer, and moves its row buffer and the memory in `more` instead of copying them. */
export function post(port: Port, message: Cue | Answer, more: readonly Transferable[] = NOTHING): void {
  const { rowBuffer } = message;
  if (rowBuffer) port.postMessage(message, [rowBuffer, ...more]);
  else if (more.length > 0) port.postMessage(message, [...more]);
  else port.postMessage(message);
}
