import { overlapOf } from '../../math/overlap-of.ts';
import type { Rect } from '../maps/map-types.ts';
import { shown } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import { blend, BLEND_MODES, COLOR_MODES, times } from './blend-modes.ts';
import { celBounds, celColors, type ColorAt } from './cel-pixels.ts';
import { MOST_PIXELS } from './limits.ts';
import type { AsepriteFile, Cel, Layer, SpriteFrame } from './sprite-types.ts';

/** Linked cels and tiles let a small file ask for any amount of drawing. */
const MOST_DRAWN = 4 * MOST_PIXELS;

/** A cel, or without one a group. */
interface Item {
  readonly layer: Layer;
  readonly cel?: Cel;
}

const zOf = ({ cel }: Item): number => cel?.zIndex ?? 0;
const byDepth = (a: Item, b: Item): number => a.layer.index + zOf(a) - (b.layer.index + zOf(b)) || zOf(a) - zOf(b);

/** Draws the visible layers of a file's frames onto each other. */
export class Flattener {
  readonly #file: AsepriteFile;
  #drawn = 0;

  constructor(file: AsepriteFile) {
    this.#file = file;
  }

  /** The colours of `area`, row by row. */
  flatten(frame: SpriteFrame, area: Rect): Uint32Array<ArrayBuffer> {
    const children = new Map<Layer | undefined, Item[]>([[undefined, []]]);
    const add = (item: Item): void => {
      const group = this.#file.composesGroups ? item.layer.parent : undefined;
      if (!children.has(group)) {
        children.set(group, []);
        add({ layer: group! });
      }
      children.get(group)!.push(item);
    };
    for (const cel of frame.cels.values()) add({ layer: cel.layer, cel });
    const drawGroup = (group?: Layer): Uint32Array<ArrayBuffer> => {
      const colors = new Uint32Array(area.width * area.height);
      for (const { layer, cel } of children.get(group)!.sort(byDepth)) {
        if (cel) {
          const colorAt = celColors(this.#file, cel, frame.palette);
          this.#draw(colors, area, celBounds(this.#file, cel), colorAt, layer, cel.opacity);
        } else {
          // Counted before it is made, since the groups around it are held meanwhile.
          this.#count(4 * colors.length);
          const inner = drawGroup(layer);
          this.#draw(colors, area, area, (x, y) => inner[y * area.width + x], layer, 255);
        }
      }
      return colors;
    };
    return drawGroup();
  }

  #count(pixels: number): void {
    this.#drawn += pixels;
    if (this.#drawn > MOST_DRAWN) throw overLimit('the number of pixels to draw in all its layers', MOST_DRAWN);
  }

  #draw(colors: Uint32Array, area: Rect, bounds: Rect, colorAt: ColorAt, layer: Layer, celOpacity: number): void {
    const part = overlapOf(area, bounds);
    if (!part) return;
    this.#count(part.width * part.height);
    const { blendMode, name } = layer;
    if (blendMode >= BLEND_MODES.length) {
      this.#file.unsupported.add(
        `Layer ${shown(name)} has the unknown blend mode ${blendMode}, and is drawn as normal.`,
      );
    }
    const mode = this.#file.bytesPerPixel === 2 && COLOR_MODES.includes(blendMode) ? undefined : BLEND_MODES[blendMode];
    const opacity = times(layer.opacity, celOpacity);
    for (let y = part.y; y < part.y + part.height; y++) {
      let at = (y - area.y) * area.width + part.x - area.x;
      for (let x = part.x; x < part.x + part.width; x++, at++) {
        colors[at] = blend(colors[at], colorAt(x - bounds.x, y - bounds.y), opacity, mode);
      }
    }
  }
}
