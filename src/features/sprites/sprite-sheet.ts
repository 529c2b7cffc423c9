import { defineAsset, type Asset } from '../../core/assets/asset.ts';
import { checkAnimations } from '../../core/assets/check-animations.ts';
import { checkOptions, checkWhole } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { LONGEST_SIDE } from '../../formats/atlas/atlas-limits.ts';
import type { AnimationOptions, AtlasSettings } from '../../formats/atlas/atlas-types.ts';

/** Lengths are in the image's pixels. */
export interface SpriteSheetOptions {
  readonly frameWidth: number;
  /** The default is `frameWidth`. */
  readonly frameHeight?: number;
  /** Between the image's top and left edges and the first frame. */
  readonly margin?: number;
  /** Between one frame and the next. */
  readonly spacing?: number;
  /** By name, such as `{ run: { frames: [2, 3, 4], fps: 10 } }`. */
  readonly animations?: Readonly<Record<string, AnimationOptions>>;
}

/**
 * Defines an image that is a grid of frames, counted from 0 along its rows, for `Sprite({ image: sheet.id, frame: 3 })`.
 * It is used wherever an atlas is.
 */
export function spriteSheet(name: string, url: string | URL, options: SpriteSheetOptions): Asset<'atlas'> {
  const asset = defineAsset('atlas', name, url, 'spriteSheet');
  const owner = `Sprite sheet "${name}"`;
  if (options === undefined) {
    throw new GameError(
      `${owner} needs the size of its frames.\nWrite spriteSheet('${name}', url, { frameWidth: 16, frameHeight: 16 }).`,
    );
  }
  checkOptions(owner, options, ['frameWidth', 'frameHeight', 'margin', 'spacing', 'animations']);
  const { frameWidth, frameHeight = frameWidth, margin = 0, spacing = 0 } = options;
  const grid = {
    frameWidth: checkWhole(`\`frameWidth\` of ${owner}`, frameWidth, 1, LONGEST_SIDE),
    frameHeight: checkWhole(`\`frameHeight\` of ${owner}`, frameHeight, 1, LONGEST_SIDE),
    margin: checkWhole(`\`margin\` of ${owner}`, margin, 0, LONGEST_SIDE),
    spacing: checkWhole(`\`spacing\` of ${owner}`, spacing, 0, LONGEST_SIDE),
  };
  const animations = checkAnimations(owner, options.animations);
  return { ...asset, options: { grid, animations } satisfies AtlasSettings };
}
