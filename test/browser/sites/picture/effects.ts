import { Assets, BitmapText, Sprite, Text, type Spritesheet } from 'pixi.js';
import type { PixiExtension } from 'stagecue/worker';

const green = await Assets.load('green.png');

/** Each thing has a colour of its own, and all but the system's font fill a known area. */
export default (async ({ screen }) => {
  const sheet = await Assets.load<Spritesheet>('sheets/sheet.json');
  await Assets.load(['fonts/xml.fnt', 'fonts/plain.fnt', 'fonts/block.ttf']);
  const letters = (fontFamily: string, fill: number) => ({ text: 'AA', style: { fontFamily, fill, fontSize: 20 } });
  const things = [
    new Sprite(green),
    new Sprite(sheet.textures.part),
    new BitmapText(letters('Xml', 0x0000ff)),
    new BitmapText(letters('Plain', 0xffff00)),
    new Text(letters('Block', 0xff00ff)),
    new BitmapText(letters('Block', 0x00ffff)),
    new Text({ text: 'H', style: { fill: 0xff8000, fontSize: 60, fontWeight: 'bold' } }),
  ];
  things.forEach((thing, at) => screen.addChild(thing).position.set(10 + 70 * (at % 4), 10 + 70 * Math.floor(at / 4)));
}) satisfies PixiExtension;
