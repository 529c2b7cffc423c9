import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { AnimationOptions } from '../../formats/atlas/atlas-types.ts';

const EXAMPLE = 'Write animations: { run: { frames: [2, 3, 4], fps: 10 } }.';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function checkAnimation(owner: string, animation: AnimationOptions): AnimationOptions {
  if (Array.isArray(animation)) throw new GameError(`${owner} is an array.\n${EXAMPLE}`);
  if (Object.hasOwn(animation ?? {}, 'frameRate'))
    throw new GameError(`${owner} has no option "frameRate".\nUse "fps".`);
  checkOptions(owner, animation, ['frames', 'fps', 'repeat']);
  const { frames, fps, repeat } = animation;
  if (frames !== undefined) {
    if (!Array.isArray(frames) || frames.length === 0) {
      throw new GameError(`\`frames\` of ${owner} is ${Array.isArray(frames) ? 'empty' : shown(frames)}.\n${EXAMPLE}`);
    }
    const at = frames.findIndex((frame) => typeof frame !== 'string' && !isCount(frame));
    if (at >= 0) {
      throw new GameError(`\`frames\` of ${owner} has ${shown(frames[at])}.\nList indices from 0, or names of frames.`);
    }
  }
  if (fps !== undefined && !(Number.isFinite(fps) && fps >= 0.001)) {
    throw new GameError(`\`fps\` of ${owner} is ${shown(fps)}.\nPass the frames a second, 0.001 or more.`);
  }
  if (repeat !== undefined && !isCount(repeat)) {
    throw new GameError(
      `\`repeat\` of ${owner} is ${shown(repeat)}.\nPass how many times it plays, or leave it out to loop for ever.`,
    );
  }
  return { ...animation, ...(frames && { frames: [...frames] }) };
}

/** Gives a copy, which can be sent to the loader. Whether the frames exist is known only there. */
export function checkAnimations(
  owner: string,
  animations: Readonly<Record<string, AnimationOptions>> = {},
): Record<string, AnimationOptions> {
  if (typeof animations !== 'object' || animations === null || Array.isArray(animations)) {
    throw new GameError(`\`animations\` of ${owner} is ${shown(animations)}.\n${EXAMPLE}`);
  }
  return Object.fromEntries(
    Object.entries(animations).map(([name, each]) => [name, checkAnimation(`Animation "${name}" of ${owner}`, each)]),
  );
}
