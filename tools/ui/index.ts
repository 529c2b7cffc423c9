/**
 * Menus, HUDs and dialogue, worked by keyboard, gamepad, mouse and touch.
 * @module stagecue/ui
 */
export type { ControlOptions, Widget, WidgetOptions, Widgets } from './layout/widget.ts';
export { menu, type MenuInfo, type MenuOptions } from './menu.ts';
export { Menus } from './model/state.ts';
export { menuTester, type MenuTester } from './testing/menu-tester.ts';
export { nextMove } from './testing/next-move.ts';
export { shownWidgets, type ShownWidget } from './testing/shown-widgets.ts';
export { theme, type Theme, type ThemeOptions } from './model/theme.ts';
export { bar } from './widgets/bar.ts';
export { button } from './widgets/button.ts';
export { column, grid, list, panel, row, spacer } from './widgets/containers.ts';
export { dialogue } from './widgets/dialogue.ts';
export { icon } from './widgets/icon.ts';
export { keyBinding } from './widgets/key-binding.ts';
export { label } from './widgets/label.ts';
export { select } from './widgets/select.ts';
export { slider } from './widgets/slider.ts';
export { textField } from './widgets/text-field.ts';
export { toggle } from './widgets/toggle.ts';
