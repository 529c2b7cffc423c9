import { SaxesParser } from 'saxes';
import { damaged, messageOf, overLimit } from './file-error.ts';
import { LIMITS } from './limits.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
];
const LEAVES_KEPT = 65_536;

/** A tree of too many elements would fill the heap before its last was met, so they are counted first. */
function checkCount(text: string): void {
  let count = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
    const next = text[at + 1];
    if (next === '!') {
      const skipped = SKIPPED.find(([start]) => text.startsWith(start, at));
      if (skipped && (at = text.indexOf(skipped[1], at)) < 0) return;
    } else if (next !== '/' && next !== '?' && ++count > LIMITS.xmlElements) {
      throw overLimit('its number of XML elements', LIMITS.xmlElements);
    }
  }
}

/** Entities that a document defines for itself are refused, so none can expand or reach another file. */
export function parseXml(text: string): XmlElement {
  checkCount(text);
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const parser = new SaxesParser();
  // XML allows nothing before its declaration, but pasting often leaves a blank line there.
  const body = text.trimStart();
  const linesBefore = text.slice(0, text.length - body.length).split('\n').length - 1;
  // Uncompressed tile data is millions of elements such as <tile gid="7"/>, of which few differ.
  const leaves = new Map<string, XmlElement>();
  const addText = (part: string): void => {
    const parent = open[open.length - 1];
    if (parent.children.length === 0 || part.trim() !== '') parent.text += part;
  };
  parser.on('opentag', ({ name, attributes, isSelfClosing }) => {
    if (open.length > LIMITS.nesting) throw overLimit('its depth of nesting', LIMITS.nesting);
    const key = isSelfClosing && name === 'tile' ? JSON.stringify(attributes) : undefined;
    const element = (key && leaves.get(key)) || { name, attributes, children: [], text: '' };
    if (key && leaves.size < LEAVES_KEPT) leaves.set(key, element);
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    const reason = messageOf(error).replace(/^\d+:\d+: /, '');
    throw damaged(`it is not valid XML at line ${parser.line + linesBefore} (${reason})`);
  });
  parser.write(body).close();
  return document.children[0];
}
