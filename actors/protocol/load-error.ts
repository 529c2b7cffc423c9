import { titleOf, type Asset } from '../../src/core/assets/asset.ts';
import type { LoadError } from '../../src/core/scenes/loading.ts';
import { FileError, messageOf, readable } from '../../src/formats/reading/file-error.ts';

/** A relative URL would otherwise resolve against the worker's script. */
export function addressOf({ url }: Asset, base: string): string {
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

/** `thrown` says which file is at fault if it is a `FileError`, and is otherwise about the asset's own. */
export function loadErrorOf(asset: Asset, base: string, thrown: unknown): LoadError {
  const place = { url: addressOf(asset, base) };
  const { url, referrer, message } =
    thrown instanceof FileError ? thrown : new FileError(place, `${messageOf(thrown)}.`);
  return {
    asset: asset.name,
    // A data URL would put the whole file into the recording.
    url: url.startsWith('data:') ? readable(url) : url,
    referrer: referrer ?? null,
    message: message.replace('Cannot load', () => `${titleOf(asset)} could not be loaded from`),
  };
}
