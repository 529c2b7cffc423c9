import { GameError } from '../../src/errors/errors.ts';
import type { Ask } from './command.ts';

interface Template {
  readonly summary: string;
  /** Of the page and the README. */
  readonly title: string;
  /** The line under the picture. */
  readonly hint: string;
}

/** Each is a folder of tools/starter, which is laid over the folder `shared`. */
export const TEMPLATES = {
  empty: {
    summary: 'One scene, and a square to steer',
    title: 'My game',
    hint: 'Steer with the arrow keys, WASD or the stick.',
  },
  platformer: {
    summary: 'A Tiled level, an animated hero, coins, spikes and menus',
    title: 'Robot Run',
    hint: '',
  },
  online: {
    summary: 'Air hockey for two over a network, with its server',
    title: 'Air Hockey',
    hint: 'Steer with the arrow keys, WASD or the stick.',
  },
  coins: {
    summary: 'A small arcade game in one file',
    title: 'Coins',
    hint: 'Steer with the arrow keys, WASD or the stick. Collect the coins and dodge the rocks.',
  },
} as const satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;

export const TEMPLATE_NAMES = Object.keys(TEMPLATES) as TemplateName[];
export const DEFAULT_TEMPLATE: TemplateName = 'coins';

export function templateNamed(name: string): TemplateName {
  const found = TEMPLATE_NAMES.find((known) => known === name);
  if (found) return found;
  throw new GameError(
    `There is no template "${name}".\nPass one of these to --template: ${TEMPLATE_NAMES.join(', ')}.`,
  );
}

/** Asks until the answer is a template's number or name, or is empty. */
export async function askForTemplate(ask: Ask, say: (text: string) => void): Promise<TemplateName> {
  const choices = TEMPLATE_NAMES.map((name, index) => `  ${index + 1}. ${name.padEnd(12)}${TEMPLATES[name].summary}`);
  say(['Which game do you want to start from?', '', ...choices, ''].join('\n'));
  for (;;) {
    const answer = (await ask(`Number or name (${DEFAULT_TEMPLATE}): `))?.trim().toLowerCase();
    if (answer === undefined) throw new GameError('No template was chosen, so nothing was written.');
    if (answer === '') return DEFAULT_TEMPLATE;
    const chosen = TEMPLATE_NAMES.find((name, index) => answer === name || answer === `${index + 1}`);
    if (chosen) return chosen;
    say(`"${answer}" is not in the list.`);
  }
}
