import { checkName, checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { AnimationOptions, AtlasSettings } from '../../formats/atlas/atlas-types.ts';
import { hashName } from '../values/hash-name.ts';
import { checkAnimations } from './check-animations.ts';

/** For each kind of asset: what messages call it, and a usual ending of its file. */
const KINDS = {
  image: ['Image', 'png'],
  atlas: ['Atlas', 'json'],
  tiledMap: ['Map', 'tmx'],
  font: ['Font', 'woff2'],
  bitmapFont: ['Bitmap font', 'fnt'],
  sound: ['Sound', 'mp3'],
  json: ['JSON', 'json'],
} as const;

export type AssetKind = keyof typeof KINDS;

/** A file that a scene lists in `assets`. A relative URL resolves against the page, or in Node the game's file. */
export interface Asset<Kind extends AssetKind = AssetKind> {
  readonly kind: Kind;
  readonly name: string;
  readonly url: string;
  /** @internal The files that a sound lists after `url`. */
  readonly fallbacks?: readonly string[];
  /** @internal Plain data that tells the loader how to read it. */
  readonly options?: object;
  /** Stands for it in a component. It follows from the kind and the name alone, so moving the file changes no hash. */
  readonly id: number;
}

/** What `json` gives. `T` is the type of the file's contents. */
export interface JsonAsset<T = unknown> extends Asset<'json'> {
  /** Never set: it only carries the type. */
  readonly value?: T;
}

export function isAsset(value: unknown): value is Asset {
  return Object.hasOwn(KINDS, (value as Asset | undefined)?.kind ?? '');
}

export function checkAssets(owner: string, assets: readonly Asset[]): void {
  if (!Array.isArray(assets)) throw new GameError(`\`assets\` of ${owner} is ${shown(assets)}.\nPass an array.`);
  const index = assets.findIndex((item) => !isAsset(item));
  if (index < 0) return;
  throw new GameError(
    `\`assets\` of ${owner} has ${shown(assets[index])} at index ${index}.\n` +
      'List only what image(), atlas(), tiledMap(), font(), bitmapFont(), sound() or json() returns.',
  );
}

/** Such as `Image "ship"`. */
export function titleOf({ kind, name }: Pick<Asset, 'kind' | 'name'>): string {
  return `${KINDS[kind][0]} "${name}"`;
}

/** The asset once for each file that it lists, in order. */
export function filesOf(listed: Asset): Asset[] {
  const { fallbacks = [], ...asset } = listed;
  return [asset.url, ...fallbacks].map((url) => ({ ...asset, url }));
}

function isUrl(url: unknown): boolean {
  return url instanceof URL || (typeof url === 'string' && url !== '');
}

/** `maker` is the function that the game called, for messages. */
export function defineAsset<Kind extends AssetKind>(
  kind: Kind,
  name: string,
  url: string | URL,
  maker: string = kind,
): Asset<Kind> {
  checkName(maker, name);
  if (!isUrl(url)) {
    throw new GameError(
      `${titleOf({ kind, name })} needs a URL, but got ${shown(url)}.\nWrite ${maker}('${name}', '${name}.${KINDS[kind][1]}').`,
    );
  }
  // Saved games hold these ids, so how they are made must not change.
  return { kind, name, url: String(url), id: hashName(kind === 'image' ? name : `${kind} ${name}`) || 1 };
}

/** Defines a picture, for `Sprite({ image: ship.id })`. */
export function image(name: string, url: string | URL): Asset<'image'> {
  return defineAsset('image', name, url);
}

/** The options of `atlas`. */
export interface AtlasOptions {
  /** By name. They are added to those of the file, and replace any of the same name. */
  readonly animations?: Readonly<Record<string, AnimationOptions>>;
  /** The image to use in place of the one that the file names. A relative path starts at the atlas's folder. */
  readonly image?: string | URL;
}

/** Defines an atlas by its `.aseprite`, JSON or XML file, for `Sprite({ image: hero.id })`. */
export function atlas(name: string, url: string | URL, options?: AtlasOptions): Asset<'atlas'> {
  const asset = defineAsset('atlas', name, url);
  if (options === undefined) return asset;
  const owner = titleOf(asset);
  if (Object.hasOwn(options ?? {}, 'frameWidth')) {
    throw new GameError(`${owner} has no option "frameWidth".\nDefine a grid of frames with spriteSheet().`);
  }
  checkOptions(owner, options, ['animations', 'image']);
  const { image: path } = options;
  if (path !== undefined && !isUrl(path)) {
    throw new GameError(`\`image\` of ${owner} is ${shown(path)}.\nWrite image: '${name}.png'.`);
  }
  const animations = checkAnimations(owner, options.animations);
  return { ...asset, options: { animations, image: path?.toString() } satisfies AtlasSettings };
}

/** Defines a font, for `Text({ font: pixels.name })`. */
export function font(name: string, url: string | URL): Asset<'font'> {
  return defineAsset('font', name, url);
}

/** Defines an effect or a piece of music, for `PlaySound` and `Music`. Of several files, a browser plays the first that it can. */
export function sound(name: string, url: string | URL | readonly (string | URL)[]): Asset<'sound'> {
  const listed = Array.isArray(url) && url.length > 0 ? url : [url];
  const [first, ...rest] = Array.from(listed, (each) => defineAsset('sound', name, each));
  return rest.length > 0 ? { ...first, fallbacks: rest.map((file) => file.url) } : first;
}

/** Defines a JSON file, for `read` in a scene's setup. `T` is taken on trust. */
export function json<T = unknown>(name: string, url: string | URL): JsonAsset<T> {
  return defineAsset('json', name, url);
}
