import { checkOptions, checkWhole } from '../text/names.ts';

/** The picture's size in pixels, and the colour behind it as 0xRRGGBB. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly background: number;
}

export function viewOf(view: Partial<View>): View {
  checkOptions("The game's `view`", view, ['width', 'height', 'background']);
  return {
    width: checkWhole('`view.width`', view.width ?? 800, 1, 16_384),
    height: checkWhole('`view.height`', view.height ?? 600, 1, 16_384),
    background: checkWhole('`view.background`, a colour such as 0x102030,', view.background ?? 0, 0, 0xffffff),
  };
}
