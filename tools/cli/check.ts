import { checkDeterminism } from '../check/index.ts';
import { ASSET_FLAG, wholeFlag, type Command } from './command.ts';

export const check: Command = {
  summary: 'Plays a game at random in several ways at once, and names what makes them differ.',
  operands: ['game.ts'],
  flags: {
    ticks: ['n', 'how many ticks to play; 300 by default'],
    seed: ['n', 'seeds the game and the input; 1 by default'],
    ...ASSET_FLAG,
  },
  async run([game], flags, onProgress) {
    const report = await checkDeterminism(game, {
      ticks: wholeFlag(flags, 'ticks'),
      seed: wholeFlag(flags, 'seed'),
      assetBase: flags.assets as string | undefined,
      onProgress,
    });
    const ok = report.findings.length === 0;
    const passed = [`${report.ticks} ticks came out the same in:`, ...report.runs.map((run) => `  ${run}`)].join('\n');
    return { ok, text: ok ? passed : report.findings.map(({ message }) => message).join('\n\n'), data: report };
  },
};
