import { defineAsset, type Asset } from '../../core/assets/asset.ts';
import { builtIn } from '../../core/definitions/built-ins.ts';
import type { Query } from '../../core/updaters/query.ts';
import { deepFreeze } from '../../core/values/plain.ts';
import { PatchedValue } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import type { BitmapFont } from '../../formats/bitmap-fonts/bitmap-font-types.ts';
import { TextStyle } from './text-style.ts';

/** By name. A font that no scene in use lists is undefined, as is any other kind of font. */
export type BitmapFonts = Readonly<Record<string, BitmapFont | undefined>>;

const KEY = 'bitmap fonts';

/** The ids of those that have been defined, by name. */
const defined = new Map<string, number>();
const supplied = new WeakMap<World, PatchedValue<(readonly [name: string, font: BitmapFont])[]>>();

/** Defines a font by its BMFont file, text or XML, for `Text({ font: pixels.name })`. */
export function bitmapFont(name: string, url: string | URL): Asset<'bitmapFont'> {
  const asset = defineAsset('bitmapFont', name, url);
  defined.set(name, asset.id);
  // The renderer loads its code for glyphs in a game that has this component.
  builtIn(TextStyle);
  return asset;
}

/** It holds only the fonts of the scenes in use, since which others have arrived differs from run to run. */
function refreshed(world: World): PatchedValue {
  if (!supplied.has(world)) supplied.set(world, new PatchedValue(KEY, []));
  const fonts = supplied.get(world)!;
  const present = [...defined].flatMap(([name, id]) => {
    const content = world.content?.(id);
    return content && 'value' in content ? [[name, content.value as BitmapFont] as const] : [];
  });
  const same = present.length === fonts.value.length && present.every(([, font], at) => font === fonts.value[at][1]);
  if (!same) fonts.replace(present);
  return fonts as PatchedValue;
}

/** Declares that an updater measures text: `uses: { fonts: bitmapFonts() }`, and then `measureText(fonts.pixels, …)`. */
export function bitmapFonts(): Query<BitmapFonts> {
  return {
    kind: 'bitmapFonts',
    query: {
      ...{ kind: 'query', title: 'bitmapFonts()', side: 'past', among: [], reads: [] },
      open(lookup) {
        let [listed, fonts]: [unknown, BitmapFonts] = [undefined, {}];
        return () => {
          const latest = lookup.findValue<[string, BitmapFont][]>(KEY) ?? [];
          if (latest !== listed) {
            // Without a prototype, a family such as "constructor" is no font.
            const sorted = [...latest].sort(([a], [b]) => (a < b ? -1 : 1));
            fonts = deepFreeze(Object.assign(Object.create(null) as BitmapFonts, Object.fromEntries(sorted)));
          }
          listed = latest;
          return fonts;
        };
      },
      supplier: (world) => (feed) => feed.value(refreshed(world)),
    },
  };
}
