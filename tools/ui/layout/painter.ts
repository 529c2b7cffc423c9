import {
  Interactive,
  NineSlice,
  RoundedRect,
  Shape,
  Text,
  TextStyle,
  Transform,
  nameId,
  type Part,
  type Vec2,
} from '../../../src/index.ts';
import { centreOf, type Box } from '../model/box.ts';
import type { Direction } from '../model/state.ts';
import type { SlicedPicture, Theme } from '../model/theme.ts';
import type { Look } from './placed.ts';
import type { Words } from './text-sizes.ts';

/** The most that one widget stacks: a box, its ring, a track, its fill, a knob, and text. */
export const LAYERS_A_WIDGET = 6;
const TURNS = { right: 0, down: Math.PI / 2, left: Math.PI, up: -Math.PI / 2 };

export interface TextPaint {
  readonly color?: number;
  /** 0 is left, and 1 right. */
  readonly align?: number;
  readonly size?: number;
  readonly bold?: boolean;
  /** With this it starts at the top of its box. Without, it is one line in the middle. */
  readonly lines?: number;
  readonly reveal?: number;
  /** Keeps it readable over anything. */
  readonly outlined?: boolean;
}

/** Gathers the entities that draw a menu, each under a key that stays the same from tick to tick. */
export class Painter {
  readonly theme: Theme;
  readonly drawings = new Map<string, Part[]>();
  #id = '';
  #layer = 0;
  #alpha = 1;

  constructor(theme: Theme) {
    this.theme = theme;
  }

  begin(id: string, layer: number, disabled = false): void {
    [this.#id, this.#layer, this.#alpha] = [id, layer, disabled ? 0.45 : 1];
  }

  box(
    name: string,
    level: number,
    box: Box,
    color: number,
    more: { radius?: number; outline?: number; alpha?: number } = {},
  ): void {
    const { width, height } = box;
    if (width <= 0 || height <= 0) return;
    const { radius = this.theme.radius, outline, alpha = 1 } = more;
    const paint = { color, alpha: alpha * this.#alpha, layer: this.#layer + level };
    this.#add(name, box, RoundedRect({ width, height, radius, outline, anchorX: 0, anchorY: 0, ...paint }));
  }

  picture(name: string, level: number, box: Box, { image, frame = 0, tint, border = -1 }: SlicedPicture): void {
    const look = NineSlice({
      ...{ image: image.id, frame: typeof frame === 'string' ? nameId(frame) : frame, tint },
      ...{ width: box.width, height: box.height, anchorX: 0, anchorY: 0 },
      ...{ left: border, top: border, right: border, bottom: border, alpha: this.#alpha, layer: this.#layer + level },
    });
    this.#add(name, box, look);
  }

  arrow(direction: Direction, box: Box, color: number): void {
    const look = Shape({ radius: this.theme.size * 0.36, sides: 3, color, alpha: this.#alpha, layer: this.#layer + 4 });
    this.drawings.set(`arrow ${direction} ${this.#id}`, [
      Transform({ ...centreOf(box), rotation: TURNS[direction] }),
      look,
    ]);
  }

  /** The renderer shrinks it, and then cuts it, if a font is wider than was estimated. */
  text(name: string, box: Box, text: Words, paint: TextPaint = {}): void {
    if (text.length === 0 || box.width <= 0) return;
    const { font, colors } = this.theme;
    const { color = colors.text, align = 0, size = this.theme.size, bold, lines, reveal, outlined } = paint;
    const anchorY = lines ? 0 : 0.5;
    const [value, runs] = typeof text === 'string' ? [text, []] : ['', text];
    this.#add(
      name,
      { x: Math.round(box.x + box.width * align), y: Math.round(box.y + box.height * anchorY) },
      Text({ value, font, size, bold, color, anchorX: align, anchorY, alpha: this.#alpha, layer: this.#layer + 5 }),
      TextStyle({
        ...{ runs, width: box.width, maxLines: lines ?? 1, shrink: true, reveal },
        ...(outlined && { outline: Math.max(1, Math.round(size / 18)), outlineColor: colors.track }),
      }),
    );
  }

  panel(box: Box): void {
    const { pictures, colors, alpha, border } = this.theme;
    if (pictures.panel) return this.picture('back', 0, box, pictures.panel);
    const radius = this.theme.radius * 1.5;
    this.box('back', 0, box, colors.panel, { radius, alpha });
    if (border > 0) this.box('ring', 1, box, colors.border, { radius, outline: border });
  }

  /** What every control lies on. */
  control(box: Box, { focused, pressed }: Look): void {
    const { pictures, colors, border } = this.theme;
    const own = (pressed && pictures.pressed) || (focused && pictures.focused) || undefined;
    const picture = own ?? pictures.control;
    if (picture) this.picture('back', 0, box, picture);
    else this.box('back', 0, box, pressed ? colors.pressed : focused ? colors.focused : colors.control);
    if (focused && !own) this.box('ring', 1, box, colors.accent, { outline: Math.max(1, border) });
  }

  /** Keeps pointers from what lies beneath, and brings them to the menu. */
  stopPointers(box: Box): void {
    const { width, height } = box;
    this.#add('area', centreOf(box), Interactive({ width, height, layer: this.#layer, drag: true }));
  }

  #add(name: string, { x, y }: Vec2, ...looks: Part[]): void {
    this.drawings.set(`${name} ${looks[0].component.name} ${this.#id}`, [Transform({ x, y }), ...looks]);
  }
}
