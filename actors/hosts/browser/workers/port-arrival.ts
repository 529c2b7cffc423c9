// Firefox can drop the shared memory and the bitmaps of a message on a port that is still being transferred. No message
// comes out of the port until that is over, so one is left in it to tell when.

/** Gives a channel whose `port1` is to be sent to another thread, which then waits for `portArrived`. */
export function announcedChannel(): MessageChannel {
  const channel = new MessageChannel();
  channel.port2.postMessage(null);
  return channel;
}

export function portArrived(port: MessagePort): Promise<MessagePort> {
  return new Promise((resolve) => {
    port.onmessage = (): void => {
      port.onmessage = null;
      resolve(port);
    };
  });
}
