import type { Port } from '../protocol/cue.ts';

interface NodePort {
  on(event: 'message', listener: (message: never) => void): void;
  unref(): void;
}

/** Listens to a bare port. In Node the port does not keep the process alive, and no MessageEvent is built. */
export function listen<T>(port: Port, receive: (message: T) => void): void {
  if ('unref' in port) {
    (port as unknown as NodePort).on('message', receive);
    (port as unknown as NodePort).unref();
  } else {
    port.onmessage = (event: MessageEvent<T>): void => receive(event.data);
  }
}

/** Posts a cue or an answer, moving its parcel, and the bytes that an actor has saved, instead of copying them. */
export function post(port: Port, message: { parcel?: ArrayBuffer; result?: unknown }): void {
  const saved = (message.result as { kept?: { saved?: unknown } } | null | undefined)?.kept?.saved;
  if (saved instanceof Uint8Array)
    port.postMessage(message, [saved.buffer, ...(message.parcel ? [message.parcel] : [])]);
  else if (message.parcel) port.postMessage(message, [message.parcel]);
  else port.postMessage(message);
}
