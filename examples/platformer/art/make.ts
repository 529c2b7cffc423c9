// Remakes every file that the game loads: npx tsx examples/platformer/art/make.ts
import { makeBackdrops } from './backdrops.ts';
import { makeFont } from './font.ts';
import { makeMaps } from './maps.ts';
import { makeSounds } from './sounds.ts';
import { makeSprites } from './sprites.ts';
import { makeTiles } from './tiles.ts';

for (const make of [makeBackdrops, makeFont, makeMaps, makeSounds, makeSprites, makeTiles]) make();
