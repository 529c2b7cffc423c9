/** A copy of an image in which one colour is transparent. */
export function keyOut(bitmap: ImageBitmap, color: number): ImageBitmap {
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  // This keeps the pixels off the GPU, so they are still there to upload after a lost context.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.drawImage(bitmap, 0, 0);
  const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
  const { data } = pixels;
  for (let at = 0; at < data.length; at += 4) {
    if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === color) data[at + 3] = 0;
  }
  context.putImageData(pixels, 0, 0);
  return canvas.transferToImageBitmap();
}
