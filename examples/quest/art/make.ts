// Remakes every file in examples/public/quest: npx tsx examples/quest/art/make.ts
import { makeAtlas } from './atlas.ts';
import { makeFont } from './font.ts';
import { makeMaps } from './maps.ts';
import { makeSounds } from './sounds.ts';

await makeAtlas();
makeFont();
makeMaps();
makeSounds();
