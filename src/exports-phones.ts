export type { ViewAreaState } from './features/screen/area.ts';
export { ScreenAnchor } from './features/screen/screen-anchor.ts';
export { ViewArea } from './features/screen/view-area.ts';
export type { TouchButton, TouchControlsOptions, TouchStick } from './features/touch/options.ts';
export { touchControls } from './features/touch/touch-controls.ts';
export { TouchVisibility } from './features/touch/touch-visibility.ts';
