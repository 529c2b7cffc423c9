import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { PNG } from 'pngjs';
import { buildSite } from '../../build-site.ts';
import { blockFont } from '../renderer/block-font.ts';

function square(color: number, size: number): Buffer {
  const png = new PNG({ width: size, height: size });
  for (let at = 0; at < png.data.length; at += 4) png.data.writeUInt32BE(color * 256 + 255, at);
  return PNG.sync.write(png);
}

const FONT = [
  ['common', 'lineHeight="20" base="20"'],
  ['page', 'id="0" file="white.png"'],
  ['char', 'id="65" x="0" y="0" width="20" height="20" xoffset="0" yoffset="0" xadvance="20" page="0"'],
];

const ART: Record<string, string | Uint8Array> = {
  '/art/green.png': square(0x00ff00, 32),
  '/art/sheets/red.png': square(0xff0000, 32),
  '/art/sheets/sheet.json': JSON.stringify({
    frames: { part: { frame: { x: 4, y: 4, w: 10, h: 20 } } },
    meta: { image: 'red.png', scale: 1 },
  }),
  '/art/fonts/white.png': square(0xffffff, 20),
  '/art/fonts/xml.fnt': `<font><info face="Xml" size="20"/>${FONT.map((tag) => `<${tag.join(' ')}/>`).join('')}</font>`,
  '/art/fonts/plain.fnt': ['info face="Plain" size=20', ...FONT.map((tag) => tag.join(' '))].join('\n'),
  '/art/fonts/block.ttf': blockFont(),
};

/** Serves this site and its art under `default-src 'self'`, and collects what browsers report against that. */
export async function hostPicture() {
  const site = await buildSite('test/browser/sites/picture');
  const violations: string[] = [];
  const server = createServer(async (request, response) => {
    const { url = '' } = request;
    response.setHeader('Content-Security-Policy', "default-src 'self'; report-uri /report");
    if (url === '/report') return response.end(void violations.push(await text(request)));
    if (url in ART) return response.end(ART[url]);
    const built = await fetch(new URL(url, site.plainUrl));
    response.writeHead(built.status, { 'Content-Type': built.headers.get('Content-Type') ?? 'text/plain' });
    return response.end(Buffer.from(await built.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    violations,
    async close() {
      server.closeAllConnections();
      await Promise.all([once(server.close(), 'close'), site.close()]);
    },
  };
}
