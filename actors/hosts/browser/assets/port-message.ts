import type { Media } from '../../../protocol/assets.ts';
import { isWebKit } from '../../../protocol/webkit.ts';

/** Leaves one message in a port. The other end can then be passed on unopened, at no cost to the page's thread. */
export function pack(port: MessagePort, value: unknown, transfer: Transferable[] = []): void {
  port.postMessage(value, transfer);
}

/** WebKit's WebGL can refuse a bitmap that was moved from another thread, and draws it black. It takes a copy. */
export function packMedia(port: MessagePort, media: Media): void {
  if (!('bitmaps' in media)) return pack(port, media, [media.bytes.buffer]);
  if (!isWebKit()) return pack(port, media, media.bitmaps);
  pack(port, media);
  for (const bitmap of media.bitmaps) bitmap.close();
}

/** Takes that message, and closes the channel. */
export function unpack<T>(port: MessagePort): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    port.onmessage = ({ data }): void => resolve(data as T);
    port.onmessageerror = (): void => reject(new Error('there was not enough memory to pass it between workers'));
  }).finally(() => port.close());
}
