/** One character of a bitmap font. All lengths are in pixels of its page. */
export interface Glyph {
  /** An index into `pages`, and its rectangle there. */
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the pen, at the top of the line, to that rectangle's corner. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** How far it moves the pen. */
  readonly advance: number;
}

/** What a BMFont file holds. */
export interface BitmapFont {
  readonly face: string;
  /** The `size` at which a `Text` shows it pixel for pixel. */
  readonly size: number;
  readonly lineHeight: number;
  /** From the top of a line to its baseline. */
  readonly base: number;
  /** The absolute URL of each image. */
  readonly pages: readonly string[];
  /** By code point. -1 is the one for characters that it lacks. */
  readonly glyphs: Readonly<Record<number, Glyph | undefined>>;
  /** What is added to the advance, by the first code point and then the second. */
  readonly kernings: Readonly<Record<number, Readonly<Record<number, number | undefined>> | undefined>>;
}
