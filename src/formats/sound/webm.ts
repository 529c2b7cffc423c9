import { bigEndian, broken, cutShort, type SoundFormat } from './bytes.ts';

const SEGMENT = 0x18538067;
const CLUSTER = 0x1f43b675;

export function checkWebm(bytes: Uint8Array): SoundFormat {
  /** A number's first byte has a leading zero for each byte that follows. */
  const widthAt = (at: number): number => {
    if (bytes[at] === 0) throw broken('WebM', `there is no element at byte ${at}`);
    const width = Math.clz32(bytes[at]) - 23;
    if (at + width > bytes.length) throw cutShort('WebM');
    return width;
  };
  let [end, hasSound] = [bytes.length, false];
  for (let at = 0; at < end;) {
    const id = bigEndian(bytes, at, widthAt(at));
    at += widthAt(at);
    const width = widthAt(at);
    const mask = 0xff >> width;
    const digits = Uint8Array.of(bytes[at] & mask, ...bytes.subarray(at + 1, at + width));
    at += width;
    hasSound ||= id === CLUSTER;
    // A recorder leaves the size open, as all ones. The element's children then follow.
    if (digits.every((digit, index) => digit === (index === 0 ? mask : 0xff))) continue;
    const size = bigEndian(digits, 0, width);
    if (at + size > end) throw cutShort('WebM');
    if (id === SEGMENT) end = at + size;
    else if (id !== CLUSTER) at += size;
  }
  if (!hasSound) throw cutShort('WebM');
  return { name: 'WebM' };
}
