// Remakes every file that the game loads: npx tsx examples/horde/art/make.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { bat, ghoul, gourd, hero, king, ogre, skeleton, strides, wraith } from './figures.ts';
import { moved, type Paint } from './paint.ts';
import { CHARMS, GROUND_SIDE, PICKUPS, SCENERY, SHOTS, ground, light, puff, vignette } from './props.ts';
import { SOUNDS } from './sounds.ts';

const FOLDER = new URL('../../public/horde/', import.meta.url);

/** Pixels of the atlas for each of the world's. */
const SCALE = 2;
const WIDTH = 1024;

const save = (name: string, contents: string | Uint8Array): void => writeFileSync(new URL(name, FOLDER), contents);

function draw(png: PNG, paint: Paint, { x, y, w, h }: Record<'x' | 'y' | 'w' | 'h', number>): void {
  for (let row = 0; row < h; row++) {
    for (let column = 0; column < w; column++) {
      const [color, alpha] = paint(column + 0.5 - w / 2, row + 0.5 - h / 2);
      png.data.writeUInt32BE(color * 256 + Math.round(255 * alpha), 4 * ((y + row) * png.width + x + column));
    }
  }
}

function savePicture(name: string, side: number, paint: Paint): void {
  const png = new PNG({ width: side, height: side });
  draw(png, paint, { x: 0, y: 0, w: side, h: side });
  save(name, PNG.sync.write(png, { deflateStrategy: 0 }));
}

/** Square cells, largest first. A cell's `pivot` is how far down it the origin is. Several paints are an animation. */
const GROUPS: { side: number; pivot: number; zoom?: number; paints: Record<string, Paint | Paint[]> }[] = [
  { side: 100, pivot: 0.86, paints: { king: strides(king) } },
  { side: 80, pivot: 0.84, paints: { ogre: strides(ogre), pine: SCENERY.pine } },
  { side: 80, pivot: 0.5, paints: { ...SHOTS, light } },
  { side: 52, pivot: 0.5, paints: CHARMS, zoom: 3.2 },
  { side: 44, pivot: 0.72, paints: { grave: SCENERY.grave, hero: strides(hero) } },
  { side: 32, pivot: 0.76, paints: { gourd: strides(gourd) } },
  { side: 32, pivot: 0.5, paints: { ...PICKUPS, puff, tuft: SCENERY.tuft, caps: SCENERY.caps } },
  { side: 24, pivot: 0.78, paints: { ghoul: strides(ghoul), bat: strides(bat) } },
  { side: 24, pivot: 0.78, paints: { skeleton: strides(skeleton), wraith: strides(wraith) } },
];

/** Writes the JSON that TexturePacker would. */
function saveAtlas(): void {
  const png = new PNG({ width: WIDTH, height: WIDTH });
  const frames: Record<string, object> = {};
  const animations: Record<string, string[]> = {};
  let [x, y, rowHeight] = [0, 0, 0];
  for (const { side, pivot, zoom = 1, paints } of GROUPS) {
    const w = side * SCALE;
    for (const [name, look] of Object.entries(paints)) {
      const names = Array.isArray(look) ? (animations[name] = look.map((_, n) => `${name} ${n}`)) : [name];
      [look].flat().forEach((paint, n) => {
        if (x + w > WIDTH) [x, y, rowHeight] = [0, y + rowHeight, 0];
        const frame = { x, y, w, h: w };
        draw(png, moved(paint, 0, (pivot - 0.5) * w, SCALE * zoom), frame);
        frames[names[n]] = { frame, pivot: { x: 0.5, y: pivot } };
        [x, rowHeight] = [x + w + 2, Math.max(rowHeight, w + 2)];
      });
    }
  }
  const meta = { image: 'sprites.png', size: { w: WIDTH, h: WIDTH }, scale: SCALE };
  save(meta.image, PNG.sync.write(png, { deflateStrategy: 0 }));
  const json = JSON.stringify({ frames, animations, meta }, null, 2);
  const listsInOneLine = json.replace(/\[\s+(.*?)\s+\]/gs, (_, list: string) => `[${list.replace(/\s+/g, ' ')}]`);
  save('sprites.json', `${listsInOneLine}\n`);
}

mkdirSync(FOLDER, { recursive: true });
saveAtlas();
savePicture('ground.png', GROUND_SIDE, ground);
savePicture('vignette.png', 128, moved(vignette, 0, 0, 2));
savePicture('icon.png', 64, moved(hero(0), -5, 21, 2.4));
for (const [name, bytes] of Object.entries(SOUNDS)) save(`${name}.wav`, bytes);
