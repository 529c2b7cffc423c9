import { describe, expect, it } from 'vitest';
import { testGame } from 'stagecue/testing';
import { menuTester } from 'stagecue/ui';
import game, { LONG_SPEECH, State } from '../../games/menus.ts';

describe.each(['keyboard', 'gamepad', 'mouse', 'touch'] as const)('a player with only a %s', (device) => {
  it('works every widget', async () => {
    const sim = await testGame(game, { transport: 'inline' });
    const ui = menuTester(sim, device);
    await ui.press('Settings');
    await ui.set('Music', 0.8);
    await ui.set('Shake', true);
    await ui.set('Level', 'Hard');
    await ui.type('Name', 'Ada L');
    expect(await sim.read(State)).toMatchObject({
      music: 0.8,
      shake: true,
      level: 'Hard',
      name: 'Ada L',
      submitted: ['Ada L'],
    });
    await ui.press('Back');
    await ui.press('Play');

    sim.keyboard.press('Enter');
    const pages = await ui.readDialogue();
    expect([pages[0], pages.at(-1)]).toEqual(['Good day, stranger.', 'Will you go?']);
    expect(pages.length).toBeGreaterThan(3);
    expect(pages.slice(1, -1).join(' ').split(/\s+/)).toEqual(LONG_SPEECH.split(' '));
    await ui.press('No');
    expect(await sim.read(State)).toMatchObject({ answer: 'No', talking: false });

    await (device === 'mouse' || device === 'touch' ? ui.press('Bag') : ui.back());
    for (const name of ['Item 17', 'D', 'Item 2']) await ui.press(name);
    await ui.press('Close');
    expect((await sim.read(State)).used).toEqual(['Item 17', 'D', 'Item 2']);
    expect((await sim.status()).overlays).toEqual([]);
  });
});
