import type { View } from '../../src/core/definitions/view.ts';
import type { Viewport } from '../../src/features/cameras/viewports.ts';

/** What a renderer starts with, in the renderer's worker, and again after each restart. */
export interface RendererContext {
  /** It has no context yet. The engine sizes it in device pixels before each frame. */
  readonly canvas: OffscreenCanvas;
  readonly view: View;
  /** Asks for a frame, which a paused game does not otherwise get. */
  redraw(): void;
  /** Reports an error met outside `draw`, such as a lost device. The renderer is then restarted. */
  fail(error: unknown): void;
}

/** An actor that draws the game, in place of the built-in one. */
export interface Renderer {
  /** Draws the whole picture. The frame holds only until this returns. A throw restarts the renderer. */
  draw(frame: DrawFrame): void;
  /** An image is about to be closed, so free what was made from it. It may be one that was never drawn. */
  forget?(image: ImageBitmap): void;
  /** Frees what would outlast the renderer on the page's thread. It is not called when a worker is ended. */
  stop?(): void;
}

/** One picture, at a moment between two ticks. */
export interface DrawFrame {
  readonly tick: number;
  /** The game's time. */
  readonly seconds: number;
  readonly scene: string;
  /** From back to front: one for each camera, and last the whole canvas, for what is `OnScreen`. */
  readonly panes: readonly DrawPane[];
}

/** A rectangle of the canvas, in device pixels, to which its items are to be clipped. */
export interface DrawPane {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** What it looks at. Null for the last pane. */
  readonly viewport: Viewport | null;
  /** Works out what it shows, from back to front. Images and shapes that are out of sight are left out. */
  items(): DrawItem[];
}

/** Maps, nine-slices and particles come as images and shapes. Pass over a `kind` that you do not know. */
export type DrawItem = ImageItem | ShapeItem | TextItem | PathItem | PatternItem;

interface Item {
  /** What it comes from. A `'background'` hides the panes behind its own. */
  readonly look:
    | 'sprite'
    | 'shape'
    | 'text'
    | 'map'
    | 'emitter'
    | 'background'
    | 'line'
    | 'polyline'
    | 'polygon'
    | 'arc'
    | 'roundedRect'
    | 'nineSlice'
    | 'repeatingSprite';
  /** From its own pixels to the canvas's, as `setTransform` takes it. Its origin lands on `e`, `f`. */
  readonly transform: { readonly [Part in 'a' | 'b' | 'c' | 'd' | 'e' | 'f']: number };
  /** 0xRRGGBB. It multiplies an image's colours. */
  readonly color: number;
  /** Above 0, and at most 1. */
  readonly alpha: number;
  readonly blend: 'normal' | 'add' | 'multiply' | 'screen';
}

/** A rectangle of an image, centred on the origin. The transform holds its anchor, flips, trim and turn in an atlas. */
export interface ImageItem extends Item {
  readonly kind: 'image';
  /** The `id` of the image, atlas, map or bitmap font. */
  readonly asset: number;
  /** With premultiplied alpha. */
  readonly image: ImageBitmap;
  readonly source: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
}

/** A shape that is centred on the origin. */
export interface ShapeItem extends Item {
  readonly kind: 'shape';
  /** The rectangle, or the square around the circle. */
  readonly width: number;
  readonly height: number;
  /** Above 0 for a circle, or for a regular polygon with a corner pointing right. */
  readonly radius: number;
  /** 3 or more for a polygon, and otherwise 0. */
  readonly sides: number;
  /** The width of a line just inside the edge. 0 fills. */
  readonly outline: number;
}

/** An area to fill by the nonzero rule. Curves, and the widths, joins and caps of lines, are already in its outlines. */
export interface PathItem extends Item {
  readonly kind: 'path';
  /** Each is the x and y of each corner of a closed outline. */
  readonly contours: readonly (readonly number[])[];
}

/** Copies of a rectangle of an image, side by side without end. One has its top left corner on the origin. */
export interface PatternItem extends Item, Pick<ImageItem, 'asset' | 'image' | 'source'> {
  readonly kind: 'pattern';
  /** One copy, in the image's pixels. `source` starts at `left`, `top` in it, after a quarter turn anticlockwise if `rotated`. */
  readonly tile: {
    readonly width: number;
    readonly height: number;
    readonly left: number;
    readonly top: number;
    readonly rotated: boolean;
  };
  /** The rectangle to fill with them. */
  readonly area: ImageItem['source'];
}

/**
 * Lines of text, 1.2 times `size` apart, whose anchor is on the origin. A text with a `TextStyle` comes already wrapped
 * and placed, as one of these for each run of each line, and a bitmap font comes as images.
 */
export interface TextItem extends Item {
  readonly kind: 'text';
  readonly value: string;
  /** CSS font families, with each loaded font under the name that this thread knows it by. */
  readonly font: string;
  readonly size: number;
  readonly bold: boolean;
  readonly anchorX: number;
  readonly anchorY: number;
  /** Present for an outline or a shadow: the letters in one flat colour, grown by `outline` and blurred as by `shadowBlur`. */
  readonly silhouette?: { readonly outline: number; readonly blur: number };
}
