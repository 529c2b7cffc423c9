import { rich, type RichText, type TextRun } from 'stagecue';
import type { ItemId } from './items.ts';
import { COLOR } from './looks.ts';
import { FULL_HEALTH, heal, removeItem, type Deed, type Journey, type JourneySoFar } from './progress.ts';

export type Topic =
  | ('elder' | 'lore' | 'accepted' | 'smith' | 'armed' | 'herbalist' | 'child' | 'thanks')
  | ('sign' | 'well' | 'wished' | 'grave' | 'spring' | 'gate' | 'king' | 'victory');

export interface Choice {
  readonly label: string;
  readonly price?: number;
  readonly act?: (progress: Journey) => void;
  /** Without one the talk is over. */
  readonly next?: Topic | 'ending';
}

export interface Speech {
  readonly speaker?: string;
  readonly pages: readonly RichText[];
  readonly choices?: readonly Choice[];
}

const thing = (text: string): TextRun => ({ text, color: COLOR.gold });
const person = (text: string): TextRun => ({ text, color: COLOR.blue });
const KING: TextRun = { text: 'Barrow King', color: COLOR.red };

const earn =
  (deed: Deed, item?: ItemId) =>
  (progress: Journey): void => {
    progress.deeds.push(deed);
    if (item) progress.bag.push(item);
  };
const buy =
  (item: ItemId) =>
  (progress: Journey): void =>
    void progress.bag.push(item);

const ACCEPT: Choice = { label: 'I will bring it back', act: earn('met elder'), next: 'accepted' };
const LEAVE: Choice = { label: 'Leave' };

/** What is said on each topic, given how far the hero has come. */
export const STORY: Record<Topic, (progress: JourneySoFar) => Speech> = {
  elder: (progress) => {
    if (progress.bag.includes('bell')) {
      const pages = [
        rich`The ${thing('Bell')}! Oh, ${person(progress.name)}, you have done it. Will you ring it for us?`,
      ];
      return { speaker: 'Maren', pages, choices: [{ label: 'Ring the bell', next: 'ending' }, { label: 'Not yet' }] };
    }
    if (progress.deeds.includes('met elder')) return STORY.accepted(progress);
    return {
      speaker: 'Maren',
      pages: [
        rich`You came, ${person(progress.name)}! Look at our tower. Three nights ago the ${KING} took the ${thing('Bell')}.`,
        rich`While it is silent the dead do not sleep, and they are getting bold.`,
      ],
      choices: [ACCEPT, { label: 'Who is this king?', next: 'lore' }],
    };
  },
  lore: () => ({
    speaker: 'Maren',
    pages: [rich`He ruled here a thousand years ago. He was never a morning person, and we ring at six.`],
    choices: [ACCEPT],
  }),
  accepted: () => ({
    speaker: 'Maren',
    pages: [rich`His barrow is north, over the bridge. See ${person('Brann')} the smith first, in the red house.`],
  }),
  smith: (progress) =>
    progress.deeds.includes('armed')
      ? STORY.armed(progress)
      : {
          speaker: 'Brann',
          pages: [rich`Down the barrow with a ${thing('stick')}? Not while I have a forge. Take your pick.`],
          choices: [
            { label: 'The quick sword', act: earn('armed', 'sword'), next: 'armed' },
            { label: 'The heavy hammer', act: earn('armed', 'hammer'), next: 'armed' },
          ],
        },
  armed: () => ({
    speaker: 'Brann',
    pages: [
      rich`Equip it from your ${thing('bag')}. If they crowd you, ${thing('hold attack')} until it sings, then let go.`,
    ],
  }),
  herbalist: ({ gold }) => ({
    speaker: 'Isolde',
    pages: [rich`Something for the road? You have ${thing(`${gold} gold`)}.`],
    choices: [
      { label: 'Potion', price: 10, act: buy('potion'), next: 'herbalist' },
      { label: 'Bread', price: 4, act: buy('bread'), next: 'herbalist' },
      LEAVE,
    ],
  }),
  child: (progress) => {
    if (progress.deeds.includes('helped Pip')) return STORY.thanks(progress);
    if (!progress.bag.includes('horse')) {
      return {
        speaker: 'Pip',
        pages: [rich`A bat flew off with my ${thing('toy horse')}! It went into the barrow. I was not scared.`],
      };
    }
    const act = (journey: Journey): void => {
      removeItem(journey, 'horse');
      earn('helped Pip', 'clover')(journey);
    };
    return {
      speaker: 'Pip',
      pages: [rich`Is that… ${thing('Sir Clop')}?`],
      choices: [{ label: 'Give it back', act, next: 'thanks' }, LEAVE],
    };
  },
  thanks: () => ({
    speaker: 'Pip',
    pages: [rich`My ${thing('lucky clover')} is yours. It only works if you wear it!`],
  }),
  sign: () => ({ pages: [rich`North: the barrow. South: ${person('Hollowbell')}, where we hope you are going.`] }),
  well: ({ deeds }) => ({
    pages: [rich`Coins glint far below.`],
    choices: deeds.includes('wished')
      ? []
      : [{ label: 'Make a wish', price: 1, act: earn('wished', 'potion'), next: 'wished' }, LEAVE],
  }),
  wished: () => ({ pages: [rich`The bucket comes up by itself, with a ${thing('potion')} in it.`] }),
  grave: () => ({
    pages: [
      rich`“My guards keep my ${thing('key')} in the far north-east, and my bats my ${thing('mail')} and ${thing('blade')} in the west. Do not disturb.”`,
    ],
  }),
  spring: () => ({
    pages: [rich`The water is clear, and oddly warm.`],
    choices: [{ label: 'Drink', act: (progress) => heal(progress, FULL_HEALTH) }, LEAVE],
  }),
  gate: () => ({ pages: [rich`It is locked. Somebody behind it is snoring.`] }),
  king: ({ name }) => ({
    speaker: 'The Barrow King',
    pages: [rich`Three days of peace in a thousand years, and now ${person(name)} comes stamping in.`],
    choices: [{ label: 'Give back the bell' }, { label: 'Rise and shine!' }],
  }),
  victory: () => ({
    speaker: 'The Barrow King',
    pages: [rich`Enough! Take your ${thing('Bell')}. But could you make it… seven o’clock?`],
  }),
};
