import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { Saves } from 'stagecue';
import { savesOf } from 'stagecue/node';
import { beforeEach, expect, it } from 'vitest';
import { Best, Walk } from '../../games/diary.ts';
import { order, visit, warnings } from '../../games/visits.ts';

let [root, storage] = ['', ''];
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'stagecue-saves-'));
  storage = join(root, 'deep', 'saves');
  return () => rmSync(root, { recursive: true });
});

it('makes its folder with the first write, which is on disk when the step ends', async () => {
  const first = await visit({ storage });
  await first.step(3);
  expect(readdirSync(root)).toEqual([]);
  const before = Date.now();
  await order(first, { save: 'a', score: 4 });
  expect(readdirSync(storage)).toEqual(['slot.a.stagecue', 'stores.all.stagecue']);
  const second = await visit({ storage: pathToFileURL(storage) });
  const [{ time, localTime }] = await savesOf(second).list();
  expect(time).toBeGreaterThanOrEqual(before);
  expect(localTime).toBe(new Date(time).toLocaleString('sv').slice(0, 16));
  await savesOf(second).load('a');
  expect([await second.read(Walk), await second.read(Best)]).toMatchObject([{ steps: 4 }, { score: 4 }]);
});

it('keeps each name that a player may choose inside the folder, and apart from the others', async () => {
  const names = [
    '../up',
    '..',
    '/root',
    'C:\\x',
    'a:b',
    'CON',
    'con',
    'a.',
    'a ',
    '%0061',
    'a',
    '\0',
    '\ud800',
    '__proto__',
    '勇'.repeat(40),
  ];
  const slots = savesOf(await visit({ storage }));
  for (const name of names) await slots.save(name, { name });
  const listed = await savesOf(await visit({ storage })).list();
  expect(listed.map(({ name, summary }) => [name, summary.name]).sort()).toEqual(
    names.map((name) => [name, name]).sort(),
  );
  expect([readdirSync(root), readdirSync(join(root, 'deep'))]).toEqual([['deep'], ['saves']]);
  for (const file of readdirSync(storage)) expect(file).toMatch(/^slot\.[a-z0-9_%]+\.stagecue$/);
});

it('passes over what else is in the folder, and tells a newer format from damage', async () => {
  const slots = savesOf(await visit({ storage }));
  await slots.save('a');
  const file = readFileSync(join(storage, 'slot.a.stagecue'));
  writeFileSync(join(storage, 'slot.text.stagecue'), file.toString());
  writeFileSync(join(storage, 'slot.empty.stagecue'), '');
  const end = 20 + file.readUInt32LE(12);
  file.writeUInt32LE(2, 8);
  file.writeUInt32LE(crc32(file.subarray(0, end)), end);
  writeFileSync(join(storage, 'slot.later.stagecue'), file);
  for (const other of ['.DS_Store', 'slot.a (copy).stagecue', 'slot.b.stagecue.tmp'])
    writeFileSync(join(storage, other), 'x');
  mkdirSync(join(storage, 'slot.folder.stagecue'));
  const states = (await slots.list()).map(({ name, state }) => `${name} ${state}`);
  expect(states).toEqual(['a ok', 'empty damaged', 'later newer', 'text damaged']);
});

it('loses no change when two engines write at once, and each hears of the other', async () => {
  mkdirSync(storage, { recursive: true });
  const [one, other] = [await visit({ storage }), await visit({ storage })];
  await Promise.all([order(one, { score: 9, save: 'a' }), order(other, { name: 'Bo', save: 'b' })]);
  for (const sim of [one, other, await visit({ storage })]) {
    const seen = () => sim.step().then(async () => [await sim.read(Best), (await sim.read(Saves)).slots.length]);
    await expect.poll(seen, { timeout: 20_000 }).toMatchObject([{ score: 9, name: 'Bo' }, 2]);
  }
});

it('says that a folder which cannot be made is blocked', async () => {
  warnings();
  writeFileSync(join(root, 'deep'), '');
  const sim = await visit({ storage });
  expect((await sim.read(Saves)).error?.reason).toBe('blocked');
  expect(await order(sim, { save: 'a' })).toMatchObject({ error: { reason: 'blocked' } });
});
