import { Fields } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';

export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'] as const;

/** `from` and `to` count the frames of the drawing, which an export may not all have. */
export interface Tag {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly direction: (typeof DIRECTIONS)[number];
  readonly repeat: number;
  data?: string;
}

/** `last` is the highest frame that one may reach. */
export function readTags(meta: Fields, files: Files, last?: number): Tag[] {
  return meta.list('frameTags').map((value) => {
    const fields = Fields.named(value, 'tag');
    const from = fields.integer('from', undefined, 0, last);
    const tag = {
      name: fields.string('name'),
      from,
      to: fields.integer('to', undefined, from, last),
      direction: fields.choice('direction', DIRECTIONS),
      repeat: fields.integer('repeat', 0),
      data: fields.string('data', ''),
    };
    files.noteUnread(fields, 'a tag', ['color']);
    return tag;
  });
}
