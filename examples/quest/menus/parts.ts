import type { UpdaterContext } from 'stagecue';
import { button, label, panel, type Widget } from 'stagecue/ui';
import { COLOR, MENU_THEME } from '../looks.ts';

/** The options of a menu that lies over the game, and that Escape or B closes. */
export const OVERLAY = {
  theme: MENU_THEME,
  dim: true,
  back: (_: unknown, { closeOverlay }: UpdaterContext) => closeOverlay(),
};

export const page = (heading: string, children: (Widget | false)[]): Widget =>
  panel([label(heading, { color: COLOR.gold, align: 'center' }), ...children], { width: 216 });

export const backButton = ({ closeOverlay }: UpdaterContext): Widget => button('Back', closeOverlay);
