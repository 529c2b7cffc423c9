import { screenUsers } from '../../core/definitions/screen-users.ts';
import type { Feature } from '../../core/feature-api/feature.ts';
import { checkOptions, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Share, TouchControl, TouchLayout } from './layout.ts';
import { TOUCH_ANCHORS, type TouchButton, type TouchControlsOptions, type TouchStick } from './options.ts';

const SETTINGS = ['name', 'label', 'player', 'anchor', 'x', 'y', 'size', 'scenes', 'inMenus', 'style'];
const EXAMPLE = "touchControls([{ stick: 'walk' }, { button: 'jump' }])";

const isText = (value: unknown): value is string => typeof value === 'string';
const isNames = (value: unknown): boolean => Array.isArray(value) && value.length > 0 && value.every(isText);

function demand(holds: boolean, what: string, value: unknown, fix: string): void {
  if (!holds) throw new GameError(`${what} is ${shown(value)}.\n${fix}`);
}

function feedsOf(owner: string, given: Partial<TouchStick & TouchButton>): TouchControl['feeds'] {
  const { stick, button } = given;
  if (stick === undefined) {
    const slots = [button].flat() as string[];
    demand(isNames(slots), `\`button\` of ${owner}`, button, `Name an action: ${EXAMPLE}.`);
    return [{ share: 'whole', slots }];
  }
  if (isText(stick)) return [{ share: 'whole', slots: [stick] }];
  checkOptions(`\`stick\` of ${owner}`, stick, ['x', 'y', 'left', 'right', 'up', 'down']);
  demand(isNames(Object.values(stick)), `\`stick\` of ${owner}`, stick, "Name actions: { left: 'a', right: 'b' }.");
  return Object.entries(stick).map(([share, slot]) => ({ share: share as Share, slots: [slot] }));
}

function controlOf(given: Partial<TouchStick & TouchButton>, index: number, all: TouchControlsOptions): TouchControl {
  const owner = `touch control ${index}`;
  const isStick = given?.stick !== undefined;
  checkOptions(`Touch control ${index}`, given, [...(isStick ? ['stick', 'deadZone'] : ['button']), ...SETTINGS]);
  const feeds = feedsOf(owner, given);
  const [action] = feeds[0].slots;
  const { player = 0, name = player ? `${action}@${player}` : action, label = isStick ? '' : action } = given;
  const { anchor = isStick ? 'bottom-left' : 'bottom-right', x, y, size = isStick ? 128 : 64 } = given;
  const { deadZone = 0.15, scenes = all.scenes, inMenus = false, style = {} } = given;
  const check = (key: string, value: unknown, holds: boolean, fix: string): void =>
    demand(holds, `\`${key}\` of ${owner}`, value, fix);
  for (const [key, value] of Object.entries({ name, label })) check(key, value, isText(value), 'Pass a string.');
  for (const [key, value = 0] of Object.entries({ x, y })) check(key, value, Number.isFinite(value), 'Pass a number.');
  check('anchor', anchor, TOUCH_ANCHORS.includes(anchor), suggest(String(anchor), TOUCH_ANCHORS));
  check('size', size, Number.isFinite(size) && size > 0, 'Pass CSS pixels, above 0.');
  check('deadZone', deadZone, deadZone >= 0 && deadZone < 1, 'Use a number from 0 up to but not including 1.');
  check('scenes', scenes, scenes === undefined || isNames(scenes), "List names: scenes: ['level'].");
  check('inMenus', inMenus, typeof inMenus === 'boolean', 'Pass true or false.');
  const isStyle = typeof style === 'object' && style !== null && Object.values(style).every(isText);
  check('style', style, isStyle, "Pass CSS as strings: { 'border-radius': '8px' }.");
  const offset = x === undefined && y === undefined ? undefined : { x: x ?? 0, y: y ?? 0 };
  const kind = isStick ? 'stick' : 'button';
  return { kind, name, label, player, feeds, anchor, offset, size, deadZone, scenes, inMenus, style };
}

/** On-screen sticks and buttons, for a game's `features`. They feed its actions, and show only where there is touch. */
export function touchControls(
  controls: readonly (TouchStick | TouchButton)[],
  options: TouchControlsOptions = {},
): Feature {
  demand(Array.isArray(controls), 'The first argument of touchControls()', controls, `Write ${EXAMPLE}.`);
  checkOptions('touchControls()', options, ['scenes', 'always']);
  const touchLayout: TouchLayout = {
    controls: controls.map((control, index) => controlOf(control, index, options)),
    always: Boolean(options.always),
  };
  const names = touchLayout.controls.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new GameError(`Two touch controls are named "${twice}".\nGive one a \`name\`.`);
  screenUsers.add('touch controls', true);
  const parts = { components: [], steps: [], updaters: [], actors: [], assets: [], features: [] };
  return Object.assign({ kind: 'feature' as const, name: 'touch controls', parts }, { touchLayout });
}
