import { isAsset, type Asset } from '../../../src/core/assets/asset.ts';
import { checkOptions, shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

/** An image, or a frame of a sprite sheet or an atlas by its index or name. */
export interface Picture {
  readonly image: Asset;
  readonly frame?: number | string;
  readonly tint?: number;
}

/** A picture whose corners keep their size. */
export interface SlicedPicture extends Picture {
  /** In the game's pixels. By default the frame's own, or else a third of the frame. */
  readonly border?: number;
}

export interface ThemeColors {
  readonly text: number;
  /** Values, placeholders and the text of what is disabled. */
  readonly muted: number;
  /** The ring round the focused control, what is switched on, and a speaker's name. */
  readonly accent: number;
  readonly panel: number;
  readonly border: number;
  readonly control: number;
  readonly focused: number;
  readonly pressed: number;
  /** The empty part of a slider or a bar, and the inside of a text field. */
  readonly track: number;
  /** A key that is bound twice. */
  readonly warning: number;
}

/** The words that the widgets bring themselves. */
export interface ThemeWords {
  readonly space: string;
  readonly erase: string;
  readonly cancel: string;
  readonly done: string;
  readonly pressKey: string;
  readonly pressButton: string;
  readonly unbound: string;
}

/** Lengths are in the view's pixels. */
export interface ThemeLengths {
  /** Of text: 18 by default. The other lengths follow from it. */
  readonly size: number;
  /** Between the children of a row or a column. */
  readonly gap: number;
  /** Inside a panel. */
  readonly padding: number;
  /** From the edges of the safe area. */
  readonly margin: number;
  readonly controlHeight: number;
  readonly radius: number;
  readonly border: number;
}

/** The options of `theme`. What is left out keeps its default. */
export interface ThemeOptions extends Partial<ThemeLengths> {
  /** What `font()` or `bitmapFont()` gave, or a CSS font family. */
  readonly font?: Asset | string;
  readonly colors?: Partial<ThemeColors>;
  /** The opacity of panels. */
  readonly alpha?: number;
  /** The least height of a control where there is touch, in CSS pixels: 44 by default. */
  readonly touchSize?: number;
  /** Each takes the place of a plain box. `control` also stands in for the two after it. */
  readonly pictures?: { readonly [Name in 'panel' | 'control' | 'focused' | 'pressed']?: SlicedPicture };
  readonly sounds?: { readonly [Name in SoundName]?: Asset<'sound'> };
  readonly words?: Partial<ThemeWords>;
}

export type SoundName = 'move' | 'confirm' | 'back' | 'letter';

/** What `theme` gives, for a menu's `theme`. */
export interface Theme
  extends ThemeLengths, Required<Pick<ThemeOptions, 'alpha' | 'touchSize' | 'pictures' | 'sounds'>> {
  readonly kind: 'theme';
  readonly font: string;
  readonly colors: ThemeColors;
  readonly words: ThemeWords;
  /** @internal */
  readonly assets: readonly Asset[];
}

const COLORS: ThemeColors = {
  text: 0xf3f5fb,
  muted: 0x9ba5c4,
  accent: 0xffc857,
  panel: 0x161b2e,
  border: 0x3a446b,
  control: 0x272f4d,
  focused: 0x3a4777,
  pressed: 0x1e2540,
  track: 0x0c0f1c,
  warning: 0xff7b72,
};

const WORDS: ThemeWords = {
  space: 'Space',
  erase: 'Delete',
  cancel: 'Cancel',
  done: 'OK',
  pressKey: 'Press a key',
  pressButton: 'Press a button',
  unbound: 'None',
};

function numbersFor(size: number): ThemeLengths & Pick<Theme, 'alpha' | 'touchSize'> {
  const times = (share: number): number => Math.max(1, Math.round(size * share));
  return {
    ...{ size, gap: times(0.45), padding: times(1), margin: times(0.8), controlHeight: times(2.2) },
    ...{ radius: times(0.45), border: times(0.1), alpha: 0.96, touchSize: 44 },
  };
}

function checkNumbers(prefix: string, numbers: object): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && value >= 0 && (name !== 'size' || value > 0)) continue;
    throw new GameError(
      `\`${prefix}${name}\` of a theme is ${shown(value)}.\nUse a positive number; a colour is 0xRRGGBB.`,
    );
  }
}

function checkAsset(name: string, asset: unknown): Asset {
  if (isAsset(asset)) return asset;
  throw new GameError(`\`${name}\` of a theme is ${shown(asset)}.\nPass the asset itself, and not its \`id\`.`);
}

/** Defines how menus look and sound. What it names is loaded for every scene. */
export function theme(options: ThemeOptions = {}): Theme {
  const defaults = numbersFor(options?.size ?? 18);
  checkOptions('theme()', options, [...Object.keys(defaults), 'font', 'colors', 'pictures', 'sounds', 'words']);
  const { font = 'sans-serif', colors = {}, pictures = {}, sounds = {}, words = {}, ...numbers } = options;
  checkOptions('`colors` of a theme', colors, Object.keys(COLORS));
  checkOptions('`pictures` of a theme', pictures, ['panel', 'control', 'focused', 'pressed']);
  checkOptions('`sounds` of a theme', sounds, ['move', 'confirm', 'back', 'letter']);
  checkOptions('`words` of a theme', words, Object.keys(WORDS));
  checkNumbers('', numbers);
  checkNumbers('colors.', colors);
  const assets = [
    ...(typeof font === 'string' ? [] : [checkAsset('font', font)]),
    ...Object.entries(pictures).map(([name, picture]) => checkAsset(`pictures.${name}.image`, picture?.image)),
    ...Object.entries(sounds).map(([name, sound]) => checkAsset(`sounds.${name}`, sound)),
  ];
  return {
    kind: 'theme',
    ...defaults,
    ...numbers,
    font: typeof font === 'string' ? font : font.name,
    colors: { ...COLORS, ...colors },
    words: { ...WORDS, ...words },
    ...{ pictures, sounds, assets },
  };
}
