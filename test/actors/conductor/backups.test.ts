import { expect, it } from 'vitest';
import { Backups } from '../../../actors/conductor/time-travel/backups.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { History } from '../../../src/core/record/history.ts';
import { World } from '../../../src/core/world/world.ts';

it('tells the host at once of input, a checkpoint or a pause, and seldom of quiet ticks', () => {
  const world = new World(1);
  const history = new History(world, {} as Game, 1000);
  const backups = new Backups(history);
  history.begin(true);
  const told: unknown[] = [];
  for (let tick = 0; tick <= 125; tick++) {
    world.tick = history.end = tick;
    history.tickEnded();
    if (tick === 21) history.amend(20, { off: ['any'] });
    const backup = backups.next(tick, [Number(tick >= 40), Number(tick >= 42)], tick !== 125);
    if (backup) told.push(backup.checkpoint ? `whole ${tick}` : [tick, ...backup.inputs.map(([at]) => at)].join());
  }
  expect(told).toEqual([
    'whole 0',
    '15',
    '21,20',
    '36',
    '40',
    '42',
    '57',
    '72',
    '87',
    '102',
    '117',
    'whole 120',
    '125',
  ]);
});
