import { filesOf, titleOf, type Asset } from '../../src/core/assets/asset.ts';
import { GameError } from '../../src/errors/errors.ts';
import { soundTypeOf } from '../../src/features/sound/media-types.ts';
import { FileError, damaged, readable } from '../../src/formats/reading/file-error.ts';
import type { SoundFormat } from '../../src/formats/sound/bytes.ts';
import { addressOf } from '../protocol/load-error.ts';

/** The browser's decoder has refused a file, and does not say why. */
export class DecodeError extends GameError {}

export interface FileChoiceOptions {
  /** What relative URLs resolve against. */
  readonly base: string;
  /** A game's own player may have decoders that the browser lacks, and says for itself what is wrong with a file. */
  readonly ownPlayer: boolean;
  add(bytes: Uint8Array): Promise<void>;
  warn(message: string): void;
}

const claims = (type: string): boolean => document.createElement('audio').canPlayType(type) !== '';

/** If all are ruled out the first is still tried, since an ending may mislead, and a missing file must be noticed. */
function worthTrying(files: readonly Asset[]): readonly Asset[] {
  if (files.length === 1) return files;
  const likely = files.filter(({ url }) => {
    const type = soundTypeOf(url);
    return type === undefined || claims(type);
  });
  return likely.length > 0 ? likely : [files[0]];
}

/** Goes through the files that a sound lists, for one load, until the player takes one. */
export class FileChoice {
  readonly #options: FileChoiceOptions;
  readonly #left: Asset[];
  readonly #refused: string[] = [];
  #damage: FileError | undefined;

  constructor(sound: Asset, options: FileChoiceOptions) {
    this.#options = options;
    this.#left = [...(options.ownPlayer ? filesOf(sound) : worthTrying(filesOf(sound)))];
  }

  /** The one to fetch. */
  get file(): Asset {
    return this.#left[0];
  }

  /** Gives the player that file, and resolves with false if another is to be fetched. One with a `format` was found whole. */
  async offer(bytes: Uint8Array, format: SoundFormat | undefined): Promise<boolean> {
    const { ownPlayer, add, warn } = this.#options;
    const isLast = this.#left.length === 1;
    try {
      await add(bytes);
      return true;
    } catch (error) {
      if (ownPlayer ? isLast : !(error instanceof DecodeError)) throw error;
    }
    if (format) this.#noteRefusal(format);
    if (!isLast) {
      this.#left.shift();
      return false;
    }
    if (this.#damage) throw this.#damage;
    warn(
      `${titleOf(this.file)} will be silent: this browser cannot decode ${this.#refused.join(' or ')}.\n` +
        "List a file that plays everywhere as well, such as an MP3: sound(name, ['sound.ogg', 'sound.mp3']).",
    );
    return true;
  }

  #noteRefusal({ name, type }: SoundFormat): void {
    const url = addressOf(this.file, this.#options.base);
    this.#refused.push(`${readable(url)} (${name})`);
    if (type === undefined || !claims(type)) return;
    const { message } = damaged(`this browser cannot decode it, though it plays ${name}, so the file is damaged`);
    this.#damage ??= new FileError({ url }, message);
  }
}
