// Firefox drops the shared memory and the bitmaps of a message that is posted on a port before the thread that sent the
// port has let go of it. No message comes out of the port until then, so one is left in it to tell when.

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
