export type { SceneTransition, SwitchOptions } from './core/scenes/requests.ts';
export { fade, type FadeOptions } from './features/transitions/fade.ts';
export { SoundEffect } from './features/sound/sound-effect.ts';
