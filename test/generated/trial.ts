import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { STAGES } from 'stagecue/machines';
import { simulate, type SimulateOptions, type Simulation, type Transport } from 'stagecue/node';
import { expect } from 'vitest';
import { voyageFiles } from '../games/voyage-files.ts';
import { ACTIONS, Heard, Tally } from './core.ts';
import { diceOf, type Dice } from './dice.ts';
import { SCENE_KEYS, generateGame } from './game.ts';

/** A stretch of play. It gives the same input to whichever run it is called with. */
function anyMove(dice: Dice): (sim: Simulation) => Promise<void> {
  const held = dice.some(ACTIONS, 0.4);
  const tapped = dice.some(Object.keys(SCENE_KEYS), 0.2);
  const [x, y, slide, ticks] = [dice.int(0, 100), dice.int(0, 100), dice.pick([0, 0, 8, 40]), dice.int(1, 9)];
  return async (sim) => {
    for (const key of held) sim.keyboard.down(key);
    sim.mouse.move(x, y);
    sim.mouse.down();
    await sim.step(2);
    for (const key of tapped) sim.keyboard.press(key);
    sim.mouse.move(x + slide, y);
    await sim.step(ticks);
    for (const key of held) sim.keyboard.up(key);
    sim.mouse.up();
    await sim.step();
  };
}

export function writeFiles(seed: number): string {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-generated-'));
  const generator = JSON.stringify(fileURLToPath(new URL('./game.ts', import.meta.url)));
  const game = `import { generateGame } from ${generator};\nexport default generateGame(${seed});`;
  for (const [name, content] of Object.entries({ ...voyageFiles(), 'game.ts': game })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content!);
  }
  return folder;
}

/**
 * Plays a generated game twice: calmly on one thread, and on the transport through faults, restores, seeks and rewinds.
 * The two must agree after every move. Gives the game's tally, with the number of restarts.
 */
export async function tryGame(
  seed: number,
  transport: Transport,
  moves: number,
  placement?: 'own' | 'adaptive',
): Promise<Record<string, number>> {
  const dice = diceOf(seed + 1e6);
  const folder = writeFiles(seed);
  const open: Simulation[] = [];
  const start = async (options: SimulateOptions) => {
    const inline = (options.transport ?? 'inline') === 'inline';
    open.push(
      await simulate(inline ? generateGame(seed) : join(folder, 'game.ts'), { seed, assetBase: folder, ...options }),
    );
    return open.at(-1)!;
  };
  try {
    const calm = await start({ threads: 1 });
    const rough = await start({ transport, placement, threads: dice.int(1, 4), maxWorkers: dice.int(1, 3) });
    for (let n = 0; placement === 'adaptive' && n < 4; n++)
      await rough.inject({ kind: 'move', tick: dice.int(0, 8 * moves) });
    let hash = await calm.hash();
    for (let n = 0; n < moves; n++) {
      const [move, { tick }, before] = [anyMove(dice), await calm.status(), hash];
      await move(calm);
      hash = await calm.hash();
      const trouble = dice.pick(['fault', 'fault', 'restore', 'seek', 'rewind', 'none']);
      const where = `game ${seed} on ${transport}, move ${n} from tick ${tick}, with ${trouble}`;
      if (trouble === 'restore') await rough.restore(await rough.snapshot());
      if (trouble === 'fault') {
        const kind = dice.pick(['throw', 'kill', 'delay', 'repeat', 'reorder'] as const);
        await rough.inject({ kind, stage: dice.pick(STAGES), tick: tick + dice.int(0, 3) });
      }
      await move(rough);
      expect(await rough.hash(), where).toBe(hash);
      if (trouble === 'seek') {
        const { kept } = await rough.status();
        const back = dice.int(kept.first, kept.last);
        await rough.seek(back);
        await rough.step(kept.last - back);
      }
      if (trouble === 'rewind') {
        await rough.rewind(tick);
        expect(await rough.hash(), where).toBe(before);
        await move(rough);
      }
      expect(await rough.hash(), where).toBe(hash);
    }
    const { tick } = await calm.status();
    const replayed = await start({ replay: await calm.recording(), threads: 3 });
    await replayed.step(tick);
    expect(await replayed.hash(), `the replay of game ${seed}`).toBe(hash);
    expect((await calm.read(Heard)).wrong, `the readers of game ${seed}`).toEqual([]);
    return { ...(await calm.read(Tally)), restarts: (await rough.status()).restarts };
  } finally {
    await Promise.all(open.map((sim) => sim.stop()));
    rmSync(folder, { recursive: true });
  }
}
