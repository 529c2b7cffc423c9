import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PNG } from 'pngjs';
import { blockFont } from '../browser/sites/renderer/block-font.ts';

export type Files = Record<string, string | Uint8Array | undefined>;

export function square(size: number, color: number): Uint8Array {
  const png = new PNG({ width: size, height: size });
  for (let at = 0; at < png.data.length; at += 4) png.data.writeUInt32BE(color * 256 + 255, at);
  return PNG.sync.write(png);
}

/** One level all through, so that any sample of the output tells how loud it is played. */
export function flatWave(seconds: number, level: number): Uint8Array {
  const samples = Buffer.from(new Int16Array(seconds * 8000).fill(level * 32768).buffer);
  const header = Buffer.from('RIFF....WAVEfmt ....................data....', 'latin1');
  const fields = {
    4: 36 + samples.length,
    16: 16,
    20: 0x10001,
    24: 8000,
    28: 16_000,
    32: 0x100002,
    40: samples.length,
  };
  for (const [at, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(at));
  return Buffer.concat([header, samples]);
}

export const voyageFiles = (): Files => ({
  'flag.png': square(8, 0xff0000),
  'hero.png': square(8, 0x0000ff),
  'hero.json': JSON.stringify({ frames: { idle: { frame: { x: 0, y: 0, w: 8, h: 8 } } }, meta: { image: 'hero.png' } }),
  'island.tmx': `<map orientation="orthogonal" width="4" height="3" tilewidth="16" tileheight="16">
    <tileset firstgid="1" source="sets/sand.tsx"/>
    <layer id="1" name="Ground" width="4" height="3">
      <properties><property name="solid" type="bool" value="true"/></properties>
      <data encoding="csv">0,0,0,0,0,0,0,0,1,1,1,1</data>
    </layer>
    <objectgroup id="2" name="Things" offsetx="2">
      <object id="1" class="Hero" x="18" y="4" width="8" height="8"/>
      <object id="7" class="Coin" x="40" y="20"><properties><property name="worth" type="int" value="5"/></properties><point/></object>
      <object id="8" x="1" y="2"><polyline points="0,0 4,6"/></object>
    </objectgroup>
  </map>`,
  'sets/sand.tsx': `<tileset name="sand" tilewidth="16" tileheight="16" tilecount="1" columns="1">
    <image source="sand.png" width="16" height="16"/></tileset>`,
  'sets/sand.png': square(16, 0x00ff00),
  'blocks.ttf': blockFont(),
  'bell.wav': flatWave(0.25, 0.25),
  'hum.wav': flatWave(0.125, 0.125),
  'rules.json': '{ "lives": 3 }',
});

/** Serves files that a test can change, hold back and count the requests for. */
export async function serveFiles(files: Files = voyageFiles()) {
  const requests: string[] = [];
  const aborted: string[] = [];
  const holds = new Map<string, Promise<void>>();
  const server = createServer(async (request, response) => {
    const name = decodeURI(request.url as string).slice(1);
    requests.push(name);
    response.on('close', () => response.writableEnded || aborted.push(name));
    await holds.get(name);
    response.writeHead(files[name] === undefined ? 404 : 200, {
      'access-control-allow-origin': '*',
      'cache-control': 'no-store',
    });
    response.end(files[name]);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    files,
    aborted,
    assetBase: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    count: (name: string) => requests.filter((each) => each === name).length,
    /** Gives the function that lets the file go. */
    hold(name: string) {
      let release = () => {};
      holds.set(name, new Promise((resolve) => (release = resolve)));
      return release;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
