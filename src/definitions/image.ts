import { GameError } from '../errors.ts';
import { hashName } from '../text/hash-name.ts';
import { checkName, shown } from '../text/names.ts';

/** A picture that a scene lists in `assets`. */
export interface Image {
  readonly kind: 'image';
  readonly name: string;
  readonly url: string;
  /** The value of `Sprite.image` that shows it. It follows from the name alone, so moving the file changes no hash. */
  readonly id: number;
}

/** Defines an image. A relative URL resolves against the page, or in Node against the game's file. */
export function image(name: string, url: string | URL): Image {
  checkName('image', name);
  if (!(url instanceof URL) && (typeof url !== 'string' || url === '')) {
    throw new GameError(
      `Image "${name}" needs a URL, but got ${shown(url)}.\n` +
        `Write image('${name}', new URL('./${name}.png', import.meta.url)).`,
    );
  }
  return { kind: 'image', name, url: String(url), id: hashName(name) || 1 };
}
