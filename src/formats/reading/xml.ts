import { SaxesParser } from 'saxes';
import { damaged, messageOf, overLimit } from '../file-error.ts';
import { LIMITS } from '../limits.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/** Entities that a document defines for itself are refused, so none can expand or reach another file. */
export function parseXml(text: string): XmlElement {
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const parser = new SaxesParser();
  // XML allows nothing before its declaration, but pasting often leaves a blank line there.
  const body = text.trimStart();
  const linesBefore = text.slice(0, text.length - body.length).split('\n').length - 1;
  let count = 0;
  const addText = (part: string): void => {
    open[open.length - 1].text += part;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) throw overLimit('its depth of nesting', LIMITS.nesting);
    if (++count > LIMITS.xmlElements) throw overLimit('its number of XML elements', LIMITS.xmlElements);
    const element: XmlElement = { name, attributes, children: [], text: '' };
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
