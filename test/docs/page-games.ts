import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { flatWave, square } from '../games/voyage-files.ts';

/** The `ts` blocks of a page of the manual, by the heading above each. */
export function blocksOf(page: string): Map<string, string[]> {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const sections = text.split(/^#+ /m).slice(1);
  return new Map(
    sections.map((section) => [
      section.slice(0, section.indexOf('\n')),
      Array.from(section.matchAll(/^```ts\n(.*?)^```$/gms), ([, code]) => code),
    ]),
  );
}

/** Frames of 32 pixels in a row, each of one colour. */
function strip(colors: readonly number[]): Uint8Array {
  const png = new PNG({ width: 32 * colors.length, height: 32 });
  for (let pixel = 0; pixel < png.width * png.height; pixel++) {
    png.data.writeUInt32BE(colors[(pixel % png.width) >> 5] * 256 + 255, 4 * pixel);
  }
  return PNG.sync.write(png);
}

const LEVEL = `<map orientation="orthogonal" width="4" height="6" tilewidth="32" tileheight="32">
  <tileset firstgid="1" name="tiles" tilewidth="32" tileheight="32" tilecount="1" columns="1">
    <image source="tiles.png" width="32" height="32"/>
  </tileset>
  <layer id="1" name="Ground" width="4" height="6">
    <properties><property name="solid" type="bool" value="true"/></properties>
    <data encoding="csv">${'0,'.repeat(20)}1,1,1,1</data>
  </layer>
  <objectgroup id="2" name="Things"><object id="1" class="Player" x="32" y="0" width="32" height="32"/></objectgroup>
</map>`;

/** Makes a temporary folder with the files that the recipes ask their reader to bring. */
export function makeAssetFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-recipes-'));
  const files = {
    'logo.png': square(64, 0xff8800),
    'hero.png': strip([0xffffff, 0xff0000, 0x00ff00, 0x0000ff]),
    'tiles.png': square(32, 0x607080),
    'level.tmx': LEVEL,
    'theme.wav': flatWave(1, 0.125),
    'jump.wav': flatWave(0.25, 0.25),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
