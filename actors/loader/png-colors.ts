const SIGNATURE_BYTES = 8;
const COLOR_CHUNKS = ['gAMA', 'cHRM', 'iCCP', 'sRGB', 'cICP'];

/** A file in parts: a PNG without the chunks that adjust its colours, which WebKit heeds even when it is told not to. */
export function withoutColorChunks(bytes: Uint8Array): Uint8Array[] {
  if (bytes[0] !== 0x89) return [bytes];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: Uint8Array[] = [];
  let kept = 0;
  for (let at = SIGNATURE_BYTES, end: number; at + 12 <= bytes.length; at = end) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    end = at + 12 + view.getUint32(at);
    if (type === 'IDAT') break;
    if (!COLOR_CHUNKS.includes(type)) continue;
    if (at > kept) parts.push(bytes.subarray(kept, at));
    kept = end;
  }
  return [...parts, bytes.subarray(kept)];
}
