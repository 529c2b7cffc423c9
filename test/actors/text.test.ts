import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NumberText, Text, TextStyle, rich } from 'stagecue';
import { afterAll, expect, it } from 'vitest';
import { openList } from '../../actors/renderer/list/open-list.ts';
import { createExtractor } from '../../src/features/drawing/extract.ts';
import { sameContents } from '../../src/features/drawing/same-contents.ts';
import { BLOCK_FONT } from '../games/block-bitmap-font.ts';
import { TRANSPORTS, start } from '../games/run.ts';
import { Measured } from '../games/typesetter.ts';
import { add, at, spawn, worldOf } from '../src/features/bare-world.ts';

const assetBase = mkdtempSync(join(tmpdir(), 'stagecue-text-'));
afterAll(() => rmSync(assetBase, { recursive: true }));
for (const [name, file] of Object.entries(BLOCK_FONT)) writeFileSync(join(assetBase, name), file);

it('measures alike on every transport, after a restart, and only with the fonts of the scene', async () => {
  const hashes = new Set();
  for (const transport of TRANSPORTS) {
    const sim = await start('typesetter', { transport, assetBase });
    await sim.step(10);
    if (transport === 'copied') await sim.inject({ kind: 'kill', updater: 'typeset' });
    await sim.step(10);
    expect(await sim.read(Measured)).toMatchObject({ atSetup: 16, fonts: ['blocks'] });
    await sim.step(20);
    expect((await sim.read(Measured)).fonts).toEqual(['later']);
    hashes.add(await sim.hash());
  }
  expect(hashes.size).toBe(1);
});

it('sends each number its own strings as others come, change and go', () => {
  const world = worldOf();
  const extract = createExtractor(world);
  const expected = new Map<number, string>();
  for (let tick = 0; tick < 300; tick++) {
    expected.set(spawn(world, at(0, 0), NumberText({ value: tick, prefix: `p${tick % 7}` })), `p${tick % 7}`);
    const [oldest, second] = expected.keys();
    if (tick % 3 === 2 && expected.delete(oldest)) world.despawn(oldest);
    if (second !== undefined) expected.set(add(world, second, NumberText({ prefix: `q${tick}` })), `q${tick}`);
    const { space, values } = openList(extract(undefined)).numbers!;
    const sent = [...space.keys()].filter((row) => space[row]).map((row) => values.formats[values.format[row]][0]);
    expect(sent).toEqual([...expected].sort(([a], [b]) => a - b).map(([, prefix]) => prefix));
    expect(values.formats.length).toBeLessThan(64 + 3 * expected.size);
    world.swap();
  }
});

it('tells a list whose style has changed from one that repeats', () => {
  const world = worldOf([at(0, 0), Text({ value: 'a' })]);
  const extract = createExtractor(world);
  const lists = [
    {},
    {},
    { reveal: 1 },
    { reveal: 1, runs: rich`b` },
    { reveal: 1, runs: rich`${{ text: 'b', bold: true }}` },
  ].map((style) => (add(world, 0, TextStyle(style)), extract(undefined)));
  expect(lists.slice(1).map((list, index) => sameContents(lists[index], list))).toEqual([true, false, false, false]);
  expect(lists.slice(1).map((list, index) => sameContents(list, lists[index]))).toEqual([true, false, false, false]);
});
