import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TraceMap, decodedMappings } from '@jridgewell/trace-mapping';

export interface Span {
  readonly source: string;
  readonly text: string;
}

/** Cuts a built file into the stretches that came from each module. What the bundler added has the source `''`. */
export function spansOf(dist: string, file: string): Span[] {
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
