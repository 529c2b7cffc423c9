/** A channel may be this far off, for rounding in the blending. */
const TOLERANCE = 4;

/** Stacks a canvas, a reference over grey, and in white the pixels in which they differ. */
export async function difference(bottomUp: Uint8Array, file: Uint8Array<ArrayBuffer>) {
  const reference = await createImageBitmap(new Blob([file]));
  const { width, height } = reference;
  const context = new OffscreenCanvas(width, height * 3).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = '#808080';
  context.fillRect(0, 0, width, height * 3);
  context.drawImage(reference, 0, height);
  const pixels = context.getImageData(0, 0, width, height * 3);
  const { data } = pixels;
  const [line, size] = [width * 4, width * height * 4];
  for (let y = 0; y < height; y++) data.set(bottomUp.subarray(size - (y + 1) * line, size - y * line), y * line);
  let differing = 0;
  for (let at = 0; at < size; at += 4) {
    let off = 0;
    for (let channel = at; channel < at + 3; channel++)
      off = Math.max(off, Math.abs(data[channel] - data[size + channel]));
    if (off > TOLERANCE) differing++;
    data[2 * size + at] = data[2 * size + at + 1] = data[2 * size + at + 2] = off > TOLERANCE ? 255 : 0;
  }
  context.putImageData(pixels, 0, 0);
  return { differing, picture: new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer()) };
}
