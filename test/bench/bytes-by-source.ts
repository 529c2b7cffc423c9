import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { TraceMap, decodedMappings } from '@jridgewell/trace-mapping';
import { PIXI } from '../package/built-files.ts';

interface Span {
  readonly source: string;
  readonly text: string;
}

/** Cuts a built file into the stretches that came from each module. What the bundler added has the source `''`. */
function spansOf(dist: string, file: string): Span[] {
  const [code, mapFile] = [readFileSync(join(dist, file), 'utf8'), join(dist, `${file}.map`)];
  if (!existsSync(mapFile)) return [{ source: '', text: code }];
  const map = new TraceMap(readFileSync(mapFile, 'utf8'));
  const mappings = decodedMappings(map);
  const spans: Span[] = [];
  // A line with no mapping is inside a template literal, such as a shader, so it belongs with the line before.
  let source = '';
  for (const [row, line] of code.split(/(?<=\n)/).entries()) {
    let from = 0;
    for (const [column, index] of mappings[row] ?? []) {
      spans.push({ source, text: line.slice(from, column) });
      [from, source] = [column, index === undefined ? '' : (map.sources[index] ?? '')];
    }
    spans.push({ source, text: line.slice(from) });
  }
  return spans;
}

function partOf(source: string): string {
  const [, dependency, folder] =
    /.*node_modules\/([^/]+)|\/(machines|(?:src|actors)\/(?:core\/|features\/|hosts\/)?[\w-]+)\//.exec(source) ?? [];
  return dependency ?? folder ?? (source === '' ? 'HTML, CSS and imports between files' : 'the game');
}

/** Each file is gzipped again without Pixi's modules, and that size is shared among its other parts by their length. */
export function gzippedApartFromPixi(dist: string, files: Iterable<string>): Map<string, number> {
  const parts = new Map<string, number>();
  for (const file of files) {
    const spans = spansOf(dist, file).filter(({ source }) => !PIXI.test(source));
    const rest = spans.map(({ text }) => text).join('');
    const bytesEach = gzipSync(rest).length / (rest.length || 1);
    for (const { source, text } of spans) {
      parts.set(partOf(source), (parts.get(partOf(source)) ?? 0) + text.length * bytesEach);
    }
  }
  return parts;
}
