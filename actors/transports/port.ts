interface NodePort {
  on(event: 'message', listener: (message: never) => void): void;
  unref(): void;
}

/** Listens to a bare port. In Node the port does not keep the process alive, and no MessageEvent is built. */
export function listen<T>(port: MessagePort, receive: (message: T) => void): void {
  if ('unref' in port) {
    (port as unknown as NodePort).on('message', receive);
    (port as unknown as NodePort).unref();
  } else {
    port.onmessage = (event: MessageEvent<T>): void => receive(event.data);
  }
}

/** Posts a cue or an answer, moving its parcel instead of copying it. */
export function post(port: MessagePort, message: { parcel?: ArrayBuffer }): void {
  if (message.parcel) port.postMessage(message, [message.parcel]);
  else port.postMessage(message);
}
