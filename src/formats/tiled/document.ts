import { Fields } from '../reading/fields.ts';
import { inFile, type FilePlace } from '../reading/file-error.ts';
import { kindOfDocument, nameOfKind, wrongKind, type FileKind } from '../reading/file-kind.ts';
import type { Files } from '../reading/files.ts';
import { parseJson } from '../reading/json.ts';
import { parseXml } from '../reading/xml.ts';
import { fromXml } from './from-xml.ts';

/** By content, not by extension: a `.json` can be any of them. */
export function parseDocument(text: string): unknown {
  return /^\s*</.test(text) ? fromXml(parseXml(text)) : parseJson(text);
}

/** A file of the kind `other` is taken as well. */
export async function openDocument(files: Files, place: FilePlace, kind: FileKind, other = kind): Promise<Fields> {
  const text = await files.text(place, nameOfKind(kind));
  return inFile(place, () => {
    const document = parseDocument(text);
    const found = kindOfDocument(document);
    if (found !== kind && found !== other) throw wrongKind(found, nameOfKind(kind));
    return new Fields(document, `the ${found}`);
  });
}
