import { isAsset, type Asset } from '../../../src/core/assets/asset.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Layout } from '../layout/layout.ts';
import {
  WIDGET_OPTIONS,
  checkWidgetOptions,
  type Measured,
  type Widget,
  type WidgetOptions,
} from '../layout/widget.ts';
import { within } from '../model/box.ts';
import type { Picture, Theme } from '../model/theme.ts';

export interface IconOptions extends WidgetOptions, Omit<Picture, 'image'> {}

const OPTIONS = [...WIDGET_OPTIONS, 'frame', 'tint'];

/** Twice the text's size, as 16 is to 8, unless that would overflow a control. */
export const iconSize = ({ size, controlHeight, border }: Theme): number =>
  Math.min(2 * size, controlHeight - 2 * border - Math.floor(size / 9) * 2);

export function checkPicture(owner: string, picture: Picture | undefined): void {
  if (picture === undefined || isAsset(picture?.image)) return;
  throw new GameError(
    `${owner} expects an image, a sprite sheet or an atlas, but got ${shown(picture?.image)}.\nPass the asset itself, and not its \`id\`.`,
  );
}

/** A picture from the scene's `assets`, stretched to `width` and `height`. With one of those or none, it is square. */
export function icon(image: Asset, options: IconOptions = {}): Widget {
  checkWidgetOptions('icon()', options, OPTIONS);
  checkPicture('icon()', { image });
  const { width, height, frame, tint } = options;
  const measure = ({ theme }: Layout): Measured => ({
    width: width ?? height ?? iconSize(theme),
    height: height ?? width ?? iconSize(theme),
  });
  return {
    kind: 'widget',
    shows: ['icon', image.id],
    options,
    measure,
    place(layout, slot) {
      const box = within(slot, measure(layout), 0.5);
      layout.add({
        ...{ kind: 'icon', label: options.key ?? image.name, value: frame, box, options },
        paint: (painter) => painter.picture('picture', 2, box, { image, frame, tint, border: 0 }),
      });
    },
  };
}
