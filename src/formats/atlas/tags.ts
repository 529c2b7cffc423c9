import { DIRECTIONS, type Tag } from '../aseprite/tags-and-slices.ts';
import { Fields } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';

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
