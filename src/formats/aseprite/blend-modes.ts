// The modes of the W3C's "Compositing and Blending", in 8-bit arithmetic that rounds as Aseprite's does.

/** Gives the colour, without alpha, of `top` over `under` where both are opaque. */
export type BlendMode = (under: number, top: number) => number;

type Channels = readonly number[];

/** `a * b / 255`, rounded. */
export function times(a: number, b: number): number {
  const product = a * b + 128;
  return (product + (product >> 8)) >> 8;
}

const over = (a: number, b: number): number => (a === 0 ? 0 : a >= b ? 255 : Math.floor((a * 255 + (b >> 1)) / b));
const screen = (under: number, top: number): number => under + top - times(under, top);
const hardLight = (under: number, top: number): number =>
  top < 128 ? times(under, 2 * top) : screen(under, 2 * top - 255);

function softLight(underByte: number, topByte: number): number {
  const [under, top] = [underByte / 255, topByte / 255];
  const lifted = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
  const change = top <= 0.5 ? under * (1 - under) : lifted - under;
  return Math.round((under + (2 * top - 1) * change) * 255);
}

const byChannel =
  (mix: (under: number, top: number) => number): BlendMode =>
  (under, top) =>
    mix(under & 255, top & 255) |
    (mix((under >> 8) & 255, (top >> 8) & 255) << 8) |
    (mix((under >> 16) & 255, (top >> 16) & 255) << 16);

const luminosity = ([red, green, blue]: Channels): number => 0.3 * red + 0.59 * green + 0.11 * blue;
const saturation = (color: Channels): number => Math.max(...color) - Math.min(...color);

function withSaturation(color: Channels, model: Channels): Channels {
  const [least, range, wanted] = [Math.min(...color), saturation(color), saturation(model)];
  return color.map((channel) => (range > 0 ? ((channel - least) * wanted) / range : 0));
}

function withLuminosity(color: Channels, model: Channels): Channels {
  const shift = luminosity(model) - luminosity(color);
  let result = color.map((channel) => channel + shift);
  const [middle, least, most] = [luminosity(result), Math.min(...result), Math.max(...result)];
  if (least < 0) result = result.map((channel) => middle + ((channel - middle) * middle) / (middle - least));
  if (most > 1) result = result.map((channel) => middle + ((channel - middle) * (1 - middle)) / (most - middle));
  return result;
}

const channelsOf = (color: number): Channels => [0, 8, 16].map((shift) => ((color >> shift) & 255) / 255);

const byColor =
  (mix: (under: Channels, top: Channels) => Channels): BlendMode =>
  (under, top) => {
    const [red, green, blue] = mix(channelsOf(under), channelsOf(top));
    return (red * 255) | ((green * 255) << 8) | ((blue * 255) << 16);
  };

/** The modes that mix whole colours, which a grey sprite draws as normal. */
export const COLOR_MODES = [12, 13, 14, 15];

/** In the order of their numbers in a file. Normal has no function. */
export const BLEND_MODES: readonly (BlendMode | undefined)[] = Object.values({
  normal: undefined,
  multiply: byChannel(times),
  screen: byChannel(screen),
  overlay: byChannel((under, top) => hardLight(top, under)),
  darken: byChannel(Math.min),
  lighten: byChannel(Math.max),
  colorDodge: byChannel((under, top) => over(under, 255 - top)),
  colorBurn: byChannel((under, top) => 255 - over(255 - under, top)),
  hardLight: byChannel(hardLight),
  softLight: byChannel(softLight),
  difference: byChannel((under, top) => Math.abs(under - top)),
  exclusion: byChannel((under, top) => under + top - 2 * times(under, top)),
  hue: byColor((under, top) => withLuminosity(withSaturation(top, under), under)),
  saturation: byColor((under, top) => withLuminosity(withSaturation(under, top), under)),
  color: byColor((under, top) => withLuminosity(top, under)),
  luminosity: byColor(withLuminosity),
  addition: byChannel((under, top) => Math.min(255, under + top)),
  subtract: byChannel((under, top) => Math.max(0, under - top)),
  divide: byChannel(over),
});

const RGB = 0xffffff;

function normal(under: number, top: number, topAlpha: number): number {
  const underAlpha = under >>> 24;
  if (underAlpha === 0 || topAlpha === 255) return (top & RGB) | (topAlpha << 24);
  const alpha = topAlpha + underAlpha - times(underAlpha, topAlpha);
  let result = alpha << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const from = (under >> shift) & 255;
    result |= (from + Math.trunc(((((top >> shift) & 255) - from) * topAlpha) / alpha)) << shift;
  }
  return result;
}

/** Keeps the alpha of `from`. */
function towards(from: number, to: number, share: number): number {
  let result = from & ~RGB;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 255;
    result |= (start + times(((to >> shift) & 255) - start, share)) << shift;
  }
  return result;
}

/** `top` over `under`. The less there is under it, the less its mode counts. */
export function blend(under: number, top: number, opacity: number, mode: BlendMode | undefined): number {
  const topAlpha = times(top >>> 24, opacity);
  if (topAlpha === 0) return under;
  const underAlpha = under >>> 24;
  const plain = normal(under, top, topAlpha);
  if (!mode || underAlpha === 0) return plain;
  const mixed = normal(under, mode(under, top), topAlpha);
  return towards(towards(plain, mixed, underAlpha), mixed, times(underAlpha, topAlpha));
}
