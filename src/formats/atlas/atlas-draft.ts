import type { Tag } from '../aseprite/tags-and-slices.ts';
import { shown } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import type { Atlas, AtlasAnimation, AtlasFrame, AtlasPage, AtlasSlice } from './atlas-types.ts';
import { numberedAnimations } from './numbered-frames.ts';

/** Counts the frames of an atlas's animations and slices as they are expanded. */
export interface StepBudget {
  steps: number;
}

export function spend(budget: StepBudget, steps: number): void {
  budget.steps += steps;
  if (budget.steps > LIMITS.animationSteps) throw overLimit('the length of its animations', LIMITS.animationSteps);
}

/** What the readers of every kind of atlas fill in. */
export class AtlasDraft implements StepBudget {
  steps = 0;
  readonly files: Files;
  readonly frames: AtlasFrame[] = [];
  readonly indices = new Map<string, number>();
  readonly animations = new Map<string, AtlasAnimation>();
  readonly slices = new Map<string, (AtlasSlice | undefined)[]>();
  /** With tags, the numbers in the names of frames say nothing about animations. */
  hasTags = false;

  constructor(files: Files) {
    this.files = files;
  }

  addFrame(frame: AtlasFrame): void {
    let { name } = frame;
    while (this.indices.has(name)) name += `#${this.frames.length}`;
    if (name !== frame.name) this.files.note(`Frames share the name ${shown(frame.name)}: later ones end in #index.`);
    this.indices.set(name, this.frames.length);
    this.frames.push({ ...frame, name });
  }

  /** `frames` are the indices that the tag covers, forwards. */
  addTag({ direction, repeat, data }: Tag, name: string, frames: readonly number[]): void {
    this.hasTags = true;
    const span = frames.length - 1;
    const bounces = direction.startsWith('pingpong') && span > 0;
    // A ping-pong shows each end once as it turns, and Aseprite counts each way as one repeat.
    const length = !bounces ? span + 1 : repeat === 0 ? 2 * span : repeat * span + 1;
    spend(this, length);
    if (this.animations.has(name))
      return this.files.note(`Tags share the name ${shown(name)}: only the first is kept.`);
    const steps = Array.from({ length }, (_, step) => {
      const along = bounces ? span - Math.abs((step % (2 * span)) - span) : step;
      return frames[direction.endsWith('reverse') ? span - along : along];
    });
    this.animations.set(name, { frames: steps, repeat: bounces ? Math.min(repeat, 1) : repeat, ...(data && { data }) });
  }

  finish(url: string, pages: readonly AtlasPage[]): Atlas {
    const { frames, animations, slices } = this;
    const names = frames.map(({ name, slice }) => (slice || !this.hasTags ? name : ''));
    for (const [name, steps] of numberedAnimations(names)) {
      if (!animations.has(name)) animations.set(name, { frames: steps, repeat: 0 });
    }
    return {
      ...{ url, pages, frames, animations: Object.fromEntries(animations) },
      ...(slices.size > 0 && { slices: Object.fromEntries(slices) }),
      images: [...new Set(pages.map(({ image }) => image))],
      unsupported: this.files.unsupported,
    };
  }
}
