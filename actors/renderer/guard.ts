import { shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { packError } from '../protocol/errors.ts';
import type { Renderer } from '../protocol/renderer.ts';
import type { StartRenderer } from './items/draw-frame.ts';
import { loadListers } from './items/load-listers.ts';

function blame(method: string, thrown: unknown): GameError {
  const { message, stack } = packError(thrown);
  const error = new GameError(
    `The game's renderer threw in ${method}(): ${message}\n` +
      'Mend it there, or take the renderer out of `actors` to draw with the built-in one.',
  );
  // The frames that matter are the game's.
  if (stack) error.stack = stack;
  return error;
}

function check(renderer: Renderer | undefined): Renderer {
  if (typeof renderer?.draw !== 'function') {
    const given =
      typeof renderer === 'object' && renderer
        ? `an object whose \`draw\` is ${shown(renderer.draw)}`
        : shown(renderer);
    throw new GameError(`start() of the game's renderer gave ${given}.\nReturn { draw(frame) { … } }.`);
  }
  for (const method of ['forget', 'stop'] as const) {
    if (renderer[method] === undefined || typeof renderer[method] === 'function') continue;
    throw new GameError(
      `\`${method}\` of the game's renderer is ${shown(renderer[method])}.\nMake it a function, or leave it out.`,
    );
  }
  return renderer;
}

/** Wraps a game's own renderer, so that each of its mistakes is reported as the game's. */
export function guarded(start: StartRenderer): StartRenderer {
  return async (context) => {
    await loadListers();
    const starting = (async () => start(context))();
    const renderer = check(await starting.catch((thrown: unknown) => Promise.reject(blame('start', thrown))));
    const attempt = (method: keyof Renderer, call: () => unknown): void => {
      const report = (thrown: unknown): void => context.fail(blame(method, thrown));
      try {
        // An async method fits the interface too, and its rejection would otherwise go unheard.
        const result = call();
        if (result instanceof Promise) result.catch(report);
      } catch (thrown) {
        report(thrown);
      }
    };
    return {
      draw: (frame) => attempt('draw', () => renderer.draw(frame)),
      forget: (image) => attempt('forget', () => renderer.forget?.(image)),
      stop: () => attempt('stop', () => renderer.stop?.()),
    };
  };
}
