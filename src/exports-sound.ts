export type { SceneTransition, SwitchOptions } from './core/scenes/requests.ts';
export { fade, type FadeOptions } from './features/transitions/fade.ts';
