import { fetchFile, toFileUrl } from '../../actors/hosts/node/load-map.ts';
import { soundTypeOf } from '../../src/features/sound/media-types.ts';
import { fetchBytes } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import { checkSound } from '../../src/formats/sound/check-sound.ts';
import type { Command, Result } from './command.ts';

const PLAYS_EVERYWHERE = ['MP3', 'WAV (PCM)'];
const UNSUPPORTED_SOUND = /\.(aif[fc]?|amr|caf|midi?|mod|wma|xm)$/i;

async function describeSound(url: string): Promise<Result> {
  const bytes = await fetchBytes({ url }, fetchFile);
  const { name } = await inFile({ url }, () => checkSound(bytes));
  const unsupported = PLAYS_EVERYWHERE.includes(name) ? [] : [`Not every browser plays ${name}. List an MP3 as well.`];
  return {
    ok: true,
    text: [`Sound: ${name}, ${bytes.length} bytes`, ...unsupported].join('\n'),
    data: { url, kind: 'sound', contents: { format: name, bytes: bytes.length }, images: [], unsupported },
  };
}

export const assets: Command = {
  summary: 'Prints what a Tiled, atlas or sound file holds, or what is wrong with it.',
  operands: ['file'],
  flags: {},
  async run([file]) {
    const url = toFileUrl(file);
    if (soundTypeOf(url) || UNSUPPORTED_SOUND.test(url)) return describeSound(url);
    const { describeFile } = await import('../../src/formats/index.ts');
    const { summary, lines } = await describeFile(url, fetchFile);
    return { ok: true, text: lines.join('\n'), data: summary };
  },
};
