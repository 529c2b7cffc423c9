const FITS = ['natural', 'contain', 'integer', 'cover', 'grow'] as const;

/**
 * `'natural'` shows the view at its own size, or smaller if it must. The others fill the parent: `'contain'` with
 * all of the view, `'integer'` likewise but by a whole number of device pixels, and `'cover'` with no bars.
 * With `'grow'` the view itself grows to the parent's shape.
 */
export type Fit = (typeof FITS)[number];

export function isFit(value: unknown): value is Fit {
  return FITS.includes(value as Fit);
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Whether each pixel of the view is to be a whole number of device pixels. */
export function isWhole(fit: Fit, { pixelArt }: { readonly pixelArt?: boolean }): boolean | undefined {
  return fit === 'integer' || (fit === 'grow' && pixelArt);
}

/** Device pixels for each pixel of the view, in a box that is given in device pixels. */
export function scaleFor(fit: Fit, view: Size & { readonly pixelArt?: boolean }, box: Size): number {
  const scales = [box.width / view.width, box.height / view.height];
  const scale = fit === 'cover' ? Math.max(...scales) : Math.min(...scales);
  // Layout rounds to a 64th of a pixel, which must not cost a whole step.
  return isWhole(fit, view) && scale > 0.999 ? Math.floor(scale + 0.001) : scale;
}
