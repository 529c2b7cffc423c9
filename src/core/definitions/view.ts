import { checkOptions, checkWhole, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** The picture's size in pixels, and the colour behind it as 0xRRGGBB. */
export interface View {
  readonly width: number;
  readonly height: number;
  /** The most that `fit: 'grow'` makes of those. A screen that is longer still has bars. */
  readonly maxWidth?: number;
  readonly maxHeight?: number;
  readonly background: number;
  /** Draws images without smoothing, and on whole pixels of the screen. */
  readonly pixelArt: boolean;
  /** A move of more pixels than this in one tick is shown as a cut, and not interpolated. */
  readonly teleportDistance: number;
}

export function viewOf(view: Partial<View>): View {
  checkOptions("The game's `view`", view, [
    'width',
    'height',
    'maxWidth',
    'maxHeight',
    'background',
    'pixelArt',
    'teleportDistance',
  ]);
  const { pixelArt = false, teleportDistance = 256 } = view;
  if (typeof pixelArt !== 'boolean')
    throw new GameError(`\`view.pixelArt\` is ${shown(pixelArt)}.\nUse true or false.`);
  if (typeof teleportDistance !== 'number' || !(teleportDistance >= 0)) {
    throw new GameError(
      `\`view.teleportDistance\` is ${shown(teleportDistance)}.\nUse 0 or more pixels, or Infinity to interpolate every move.`,
    );
  }
  return {
    ...view,
    width: checkWhole('`view.width`', view.width ?? 800, 1, 16_384),
    height: checkWhole('`view.height`', view.height ?? 600, 1, 16_384),
    background: checkWhole('`view.background`, a colour such as 0x102030,', view.background ?? 0, 0, 0xffffff),
    pixelArt,
    teleportDistance,
  };
}
