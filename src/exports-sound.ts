export type { SceneTransition, SwitchOptions } from './core/updaters/switch-options.ts';
export { fade, type FadeOptions } from './features/transitions/fade.ts';
export { SoundEffect } from './features/sound/sound-effect.ts';
