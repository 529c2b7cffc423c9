import { expect } from 'vitest';
import type { Player } from './player.ts';

export const NAME = 'Ada';

/** Plays from the title to the high scores, and checks each step by what the game shows. */
export async function playWholeGame(player: Player): Promise<void> {
  const { eyes, hands, seen } = player;
  const progress = async () => (await eyes.look(0)).progress;
  const shown = async () => (await eyes.widgets(1)).map(({ label, value }) => `${label} ${value ?? ''}`).join('\n');

  expect(await shown()).not.toContain('Continue');
  await seen('title');
  await player.choose('Settings', 'Shake and flash');
  await hands.turnDown('Music');
  expect(await shown()).toMatch(/Music 0\.\d\n[^]*Shake and flash false/);
  await seen('settings');
  await player.choose('Controls');
  await eyes.widgets(1);
  await hands.rebindAttack();
  await seen('controls');
  await player.choose('Back', 'Back', 'New game');
  await eyes.widgets(1);
  await hands.write('Name', NAME);
  await seen('name');
  await player.choose('Begin');
  await player.arriveIn('village');

  await player.use('elder');
  await player.listen('Who is this king?', 'I will bring it back');
  expect(player.heard.join(' ')).toContain(`You came, ${NAME}!`);
  await seen('village');
  await player.use('smith');
  await player.listen('The quick sword');
  await player.useFromBag('Short sword');
  await player.use('herbalist');
  await player.listen('Potion', 'Leave');
  expect(await progress()).toMatchObject({
    gold: 2,
    worn: { weapon: 'sword' },
    bag: expect.arrayContaining(['potion']),
  });
  await hands.open('bag');
  await player.choose('Letter');
  expect(await shown()).toContain('Come quickly');
  await seen('bag');
  await player.choose('Back');

  await player.enter('barrow');
  await player.use('key');
  await seen('barrow');
  await hands.open('pause');
  await seen('pause');
  await player.choose('Save', 'Slot 2');
  expect(await shown()).toMatch(new RegExp(`Slot 2 \\d{4}-.*\\n${NAME}, barrow`));
  await seen('save');
  const saved = await eyes.look(0);
  await player.choose('Back', 'Resume');
  await player.press('attack', 55);
  await hands.open('pause');
  await player.choose('Load');
  await seen('load');
  await player.choose('Slot 2');
  const loaded = await player.arriveIn('barrow');
  expect(loaded.progress.ticks - saved.progress.ticks).toBeLessThan(20);
  expect(loaded.progress.bag).toEqual(saved.progress.bag);

  await player.use('gate');
  await player.goTo('Monster', ({ breed }) => breed === 'king', 0);
  await player.listen('Rise and shine!');
  await player.fightOn();
  await player.listen();
  expect((await progress()).bag).toContain('bell');

  await player.enter('village');
  expect((await eyes.look(0)).hero).toMatchObject({ x: 328, y: 152 });
  await player.use('elder');
  await player.listen('Ring the bell');
  await player.arriveIn('ending');
  await seen('ending');
  await player.listen();
  await seen('result');
  await player.choose('High scores');
  expect(await shown()).toContain(`1. ${NAME}`);
  await seen('scores');
}
