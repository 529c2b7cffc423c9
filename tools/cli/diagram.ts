import { writeFile } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import type { AnyStateMachine } from 'xstate';
import { Bundle } from '../../actors/hosts/node/bundle.ts';
import { ENGINE_MACHINES } from '../../machines/all.ts';
import { statechartsOf } from '../../machines/statechart/registered.ts';
import type { Game } from '../../src/core/game/game.ts';
import { suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { mermaidStatechart } from '../diagram/mermaid.ts';
import { scheduleNotes } from '../diagram/schedule-notes.ts';
import type { Command } from './command.ts';

async function loadGame(file: string): Promise<Game> {
  const bundle = new Bundle();
  try {
    return await bundle.load(resolve(file), false);
  } finally {
    bundle.remove();
  }
}

function findMachine(game: Game, name: string): AnyStateMachine {
  const machines = new Map(Object.entries(ENGINE_MACHINES));
  for (const own of statechartsOf(game)) machines.set(own.name, own.machine);
  const machine = machines.get(name);
  if (machine) return machine;
  throw new GameError(`There is no machine "${name}".\n${suggest(name, machines.keys())}`);
}

export const diagram: Command = {
  summary: "Prints the frame machine with a game's updaters as Mermaid, or draws it as SVG.",
  operands: ['game'],
  flags: {
    machine: ['name', "frame (the default), engine, supervision or another of the engine's, or a game's statechart"],
    out: ['file', 'writes SVG to a .svg file, or Mermaid to a .mmd file'],
  },
  async run([file], flags) {
    const { machine: name = 'frame', out } = flags as Record<string, string | undefined>;
    const format = out === undefined ? '.mmd' : extname(out).toLowerCase();
    if (format !== '.svg' && format !== '.mmd') {
      throw new GameError(`--out is "${out}", which names no format.\nEnd it in .svg, or in .mmd for Mermaid.`);
    }
    const game = await loadGame(file);
    const machine = findMachine(game, name);
    const draw = format === '.svg' ? (await import('../diagram/svg.ts')).drawStatechart : mermaidStatechart;
    const text = draw(machine, machine === ENGINE_MACHINES.frame ? scheduleNotes(game) : {});
    if (out === undefined) return { ok: true, text, data: { machine: name, mermaid: text } };
    await writeFile(out, `${text}\n`).catch((error: NodeJS.ErrnoException) => {
      throw new GameError(`Cannot write ${out} (${error.code}).\nGive --out a file in a folder that you can write to.`);
    });
    return { ok: true, text: `Wrote ${out}.`, data: { machine: name, out } };
  },
};
