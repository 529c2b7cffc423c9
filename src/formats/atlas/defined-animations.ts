import { suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Atlas, AtlasAnimation, AtlasSettings } from './atlas-types.ts';
import { spend } from './atlas-draft.ts';

const NAMES_SUGGESTED = 12;

function suggestion(name: string, known: readonly string[]): string {
  const nearest = suggest(name, known);
  return nearest.startsWith('Did') ? nearest : suggest(name, known.slice(0, NAMES_SUGGESTED));
}

/** A name may leave out its ending, as "walk_1" for "walk_1.png". */
function indicesByName({ frames }: Atlas): Map<string, number> {
  const short = frames.map(({ name }, index) => [name.replace(/\.[a-z]+$/i, ''), index] as const).reverse();
  return new Map([...short, ...frames.map(({ name }, index) => [name, index] as const)]);
}

/** Adds the animations that the game defines in code. */
export function withAnimations(atlas: Atlas, defined: AtlasSettings['animations'] = {}): Atlas {
  const animations = new Map(Object.entries(atlas.animations));
  const budget = { steps: 0 };
  let indices: Map<string, number> | undefined;
  const indexOf = (frame: number | string, animation: string): number => {
    const count = atlas.frames.length;
    const index = typeof frame === 'number' ? frame : (indices ??= indicesByName(atlas)).get(frame);
    if (index !== undefined && index < count) return index;
    const names = atlas.frames.map(({ name }) => name);
    throw new GameError(
      typeof frame === 'number'
        ? `animation "${animation}" lists frame ${frame}, but there are only ${count}.\nFrames are counted from 0 to ${count - 1}.`
        : `animation "${animation}" lists "${frame}", but no frame has that name.\n${suggestion(frame, names)}`,
    );
  };
  for (const [name, { frames: listed, fps, repeat }] of Object.entries(defined)) {
    const base: AtlasAnimation | undefined = listed
      ? { frames: listed.map((frame) => indexOf(frame, name)), repeat: 0 }
      : animations.get(name);
    if (!base) {
      const known = Object.keys(atlas.animations);
      const other = known.length > 0 ? `, or name one that it has. ${suggestion(name, known)}` : '.';
      throw new GameError(
        `animation "${name}" lists no frames, and the file has none of that name.\nGive it \`frames\`${other}`,
      );
    }
    spend(budget, base.frames.length);
    const timing = fps === undefined ? {} : { durations: base.frames.map(() => 1000 / fps) };
    animations.set(name, { ...base, repeat: repeat ?? base.repeat, ...timing });
  }
  return { ...atlas, animations: Object.fromEntries(animations) };
}
