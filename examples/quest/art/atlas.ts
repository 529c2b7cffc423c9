import { format } from 'prettier';
import { FIGURES } from './figures.ts';
import { ICONS } from './icons.ts';
import { over, save, savePng, type Pixels } from './paint.ts';
import { PROPS } from './props.ts';

const WIDTH = 384;

/** Writes the JSON that TexturePacker would. Every piece of art is an animation, and its first frame has its name. */
export async function makeAtlas(): Promise<void> {
  const pieces = Object.entries({ ...FIGURES, ...PROPS, ...ICONS }).sort(([, a], [, b]) => b.height - a.height);
  const frames: Record<string, object> = {};
  const animations: Record<string, string[]> = {};
  const placed: Pixels[] = [];
  let [left, top, bottom] = [0, 0, 0];
  for (const [name, { width: w, height: h, foot = h / 2, frames: pictures }] of pieces) {
    animations[name] = pictures.map((pixels, n) => {
      if (left + w > WIDTH) [left, top] = [0, bottom];
      const [frame, frameName] = [{ x: left, y: top, w, h }, n ? `${name} ${'abcdef'[n]}` : name];
      frames[frameName] = { frame, pivot: { x: 0.5, y: foot / h } };
      placed.push((x, y) => {
        const [dx, dy] = [x - frame.x, y - frame.y];
        return dx >= 0 && dx < w && dy >= 0 && dy < h ? pixels(dx, dy) : undefined;
      });
      [left, bottom] = [left + w + 2, Math.max(bottom, top + h + 2)];
      return frameName;
    });
  }
  const meta = { image: 'sprites.png', size: { w: WIDTH, h: bottom } };
  savePng(meta.image, WIDTH, bottom, over(...placed));
  save('sprites.json', await format(JSON.stringify({ frames, animations, meta }), { parser: 'json', printWidth: 120 }));
  savePng('icon.png', 48, 48, (x, y) => ICONS.bell.frames[0](x >> 2, y >> 2));
}
