import { defineGame, touchControls } from 'stagecue';
import phone, { OPTIONS } from '../../../games/phone.ts';

export const games = {
  phone,
  pixels: defineGame({ ...OPTIONS, view: { ...OPTIONS.view, width: 150, height: 100, maxWidth: 180, pixelArt: true } }),
  always: defineGame({
    ...OPTIONS,
    features: [touchControls([{ stick: 'walk' }, { button: 'jump' }, { button: 'fire' }], { always: true })],
  }),
};

export type GameName = keyof typeof games;
