import { GameError } from '../../errors/errors.ts';
import { Fields } from '../reading/fields.ts';
import { damaged, overLimit } from '../reading/file-error.ts';
import { binaryKindOf, kindOfDocument, refuseOtherKind, wrongKind } from '../reading/file-kind.ts';
import { LIMITS } from '../reading/limits.ts';
import { decodeText } from '../reading/text.ts';
import { parseXml } from '../reading/xml.ts';

export const EXPECTED = 'a bitmap font';

/** A line of the text format, or an element of the XML one. */
export type Entry = readonly [tag: string, fields: Fields];

/** A value in quotes may hold a quote, as in `letter="""`, and one without them a space, as in `face=Press Start`. */
const KEY = /\s(\w{1,32}) ?= ?/g;
const CLOSING_QUOTE = /"(?=\s|$)/g;
const LONGEST_LINE = 4096;

function attributesOf(line: string): Record<string, string> {
  const found: [string, string][] = [];
  const keyFrom = (at: number): RegExpExecArray | null => Object.assign(KEY, { lastIndex: at }).exec(line);
  for (let key = keyFrom(0); key;) {
    const [name, start] = [key[1], key.index + key[0].length];
    const quote = line[start] === '"' && Object.assign(CLOSING_QUOTE, { lastIndex: start + 1 }).exec(line);
    // One step back, since the space of an empty value, as in `charset= unicode=1`, is also the next key's.
    key = keyFrom(quote ? quote.index : start - 1);
    found.push([name, quote ? line.slice(start + 1, quote.index) : line.slice(start, key?.index).trim()]);
  }
  return Object.fromEntries(found);
}

function* textEntries(text: string): Generator<Entry> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r+|$)/g)) {
    if (++number > LIMITS.fontEntries) throw overLimit('the number of its lines', LIMITS.fontEntries);
    const tag = /^\s*(\S+)/.exec(line)?.[1];
    if (tag === undefined || /^(#|\/\/)/.test(tag)) continue;
    // A page may be a data URL, but nothing else is long.
    if (line.length > LONGEST_LINE && tag !== 'page') throw damaged(`line ${number} is ${line.length} characters long`);
    yield [tag, new Fields(attributesOf(line), `line ${number}`)];
  }
}

function xmlEntries(text: string): Entry[] {
  const root = parseXml(text);
  if (root.name !== 'font') throw wrongKind(kindOfDocument({ type: root.name }), EXPECTED);
  const elements = root.children.flatMap((child) => [child, ...child.children]);
  if (elements.length > LIMITS.fontEntries) throw overLimit('the number of its elements', LIMITS.fontEntries);
  return elements.map(({ name, attributes }) => {
    const label = attributes.id ?? attributes.first;
    return [
      name,
      new Fields(attributes, label === undefined ? `<${name}>` : `the <${name}> for ${label.slice(0, 20)}`),
    ];
  });
}

function notRead(format: string): GameError {
  return new GameError(`it is a bitmap font in the ${format} format, which is not read.\nExport it as text or XML.`);
}

/** Tells the two formats apart by content, since both end in `.fnt`. */
export function entriesOf(bytes: Uint8Array): Iterable<Entry> {
  if (binaryKindOf(bytes) === 'bitmapFont') throw notRead('binary');
  refuseOtherKind(bytes, EXPECTED, ['bitmapFont']);
  const text = decodeText(bytes);
  const first = /\S/.exec(text)?.[0];
  if (first === '{') throw text.includes('"chars"') ? notRead('JSON') : wrongKind(undefined, EXPECTED);
  return first === '<' ? xmlEntries(text) : textEntries(text);
}
