/** Leaves one message in a port. The other end can then be passed on unopened, at no cost to the page's thread. */
export function pack(port: MessagePort, value: unknown, transfer: Transferable[] = []): void {
  port.postMessage(value, transfer);
}

/** Takes that message, and closes the channel. */
export function unpack<T>(port: MessagePort): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    port.onmessage = ({ data }): void => resolve(data as T);
    port.onmessageerror = (): void => reject(new Error('there was not enough memory to pass it between workers'));
  }).finally(() => port.close());
}
