import { Body, Transform, Velocity } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import { playMoves, waitForScene } from '../../examples/platformer/bot/moves.ts';
import { Hero, Tally } from '../../examples/platformer/state.ts';

const file = new URL('../../examples/platformer/game.ts', import.meta.url);
const assetBase = new URL('../../examples/public/platformer/', import.meta.url);

// Printed by examples/platformer/bot/search.ts.
const ROUTES = {
  meadow: 'llllllrllllrlllllllllwllllrlllllllwllwllllrlllllllrllllllwllllllwllllllr',
  ridge: 'lllrllwllllllllllllwhlrllllwllllllrllllrllllllllllrllllrlllrllllrlllllrhwllllr',
};

it('is finished by scripted input without a fall', async () => {
  const game = await testGame(file, { transport: 'inline', assetBase });
  game.keyboard.press('Enter');
  for (const [scene, moves] of Object.entries(ROUTES)) {
    await waitForScene(game, scene);
    await playMoves(game, moves);
  }
  await waitForScene(game, 'ending');
  expect(await game.read(Tally)).toMatchObject({ coins: 18, coinsInAll: 51, falls: 0 });
});

it('forgives an early or a late jump on a gamepad, and returns a drowned hero to the start', async () => {
  const game = await testGame(file, { transport: 'inline', assetBase });
  const pad = game.gamepad(0);
  pad.down('PadStart');
  await waitForScene(game, 'meadow');
  await game.step(5);
  const [{ entity, homeX }] = await game.read(Hero);
  const own = <Row extends { entity: number }>(rows: readonly Row[]) => rows.filter((row) => row.entity === entity)[0];
  const place = async () => own(await game.read(Transform));
  const rising = async () => own(await game.read(Velocity)).y < 0;
  const landed = async () => Boolean(own(await game.read(Body)).onFloor);
  const floor = (await place()).y;
  const jump = async (ticks: number) => {
    pad.down('PadA');
    await game.step(ticks);
    pad.up('PadA');
  };
  const height = async (ticks: number) => {
    await jump(ticks);
    await game.stepUntil(async () => !(await rising()));
    return floor - (await place()).y;
  };

  expect(await height(2)).toBeLessThan(32);
  await game.stepUntil(landed);
  expect(await height(20)).toBeGreaterThan(48);

  await game.stepUntil(async () => (await place()).y > floor - 12);
  await jump(1);
  expect(await rising()).toBe(false);
  await game.stepUntil(rising, 6);

  pad.stick('left', 1, 0);
  await game.stepUntil(async () => (await place()).x > 190);
  await jump(20);
  await game.stepUntil(landed);
  await game.stepUntil(async () => !(await landed()));
  await game.step(2);
  await jump(1);
  expect(await rising()).toBe(true);

  pad.stick('left', 0, 0);
  await game.stepUntil(async () => (await place()).x === homeX, 200);
  expect((await game.read(Tally)).falls).toBe(1);
});

it('is deterministic', () => expect(file).toBeDeterministic({ ticks: 60, assetBase }));
