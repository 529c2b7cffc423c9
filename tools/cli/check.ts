import { checkDeterminism, type CheckReport } from '../check/index.ts';
import { describeUnreached } from '../explore/report/unreached.ts';
import { assetFolderOf } from './asset-folder.ts';
import { ASSET_FLAG, wholeFlag, type Command } from './command.ts';

function describePass({ comparedTicks, runs, unreached }: CheckReport): string {
  const missed = describeUnreached(unreached);
  const lines = [`${comparedTicks} ticks came out the same in:`, ...runs.map((run) => `  ${run}`)];
  if (missed.length > 0) lines.push('', ...missed, 'That code is not checked. A higher --search-ticks may reach it.');
  return lines.join('\n');
}

export const check: Command = {
  summary: 'Explores a game, plays it in several ways at once, and names what makes them differ.',
  operands: ['game.ts'],
  flags: {
    ticks: ['n', 'how many ticks of random keys to compare, beside the ways that it finds; 300 by default'],
    'search-ticks': ['n', 'how many ticks to search for ways into the game; 20 times --ticks by default'],
    seed: ['n', 'seeds the game and the input; 1 by default'],
    ...ASSET_FLAG,
  },
  async run([game], flags, onProgress) {
    const report = await checkDeterminism(game, {
      ticks: wholeFlag(flags, 'ticks'),
      searchTicks: wholeFlag(flags, 'search-ticks'),
      seed: wholeFlag(flags, 'seed'),
      assetBase: await assetFolderOf(game, flags.assets),
      onProgress,
    });
    const ok = report.findings.length === 0;
    const text = ok ? describePass(report) : report.findings.map(({ message }) => message).join('\n\n');
    return { ok, text, data: report };
  },
};
