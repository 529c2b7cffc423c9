import { fetchFile, toFileUrl } from '../../actors/node/load-map.ts';
import type { Command } from './command.ts';

export const assets: Command = {
  summary: 'Prints what a Tiled or atlas file holds, or what is wrong with it.',
  operands: ['file'],
  flags: {},
  async run([file]) {
    const { describeFile } = await import('../../src/formats/index.ts');
    const { summary, lines } = await describeFile(toFileUrl(file), fetchFile);
    return { ok: true, text: lines.join('\n'), data: summary };
  },
};
