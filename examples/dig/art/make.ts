// Remakes every file in examples/public/dig: npx tsx examples/dig/art/make.ts
import { makeScenery } from './scenery.ts';
import { makeSounds } from './sounds.ts';
import { makeSprites } from './sprites.ts';
import { makeTiles } from './tiles.ts';

makeScenery();
makeSounds();
makeSprites();
makeTiles();
