// Measures text in every tick, so that its hash shows whether two runs agree on letters, lines and widths.
import {
  NumberText,
  Text,
  TextStyle,
  Transform,
  bitmapFont,
  bitmapFonts,
  countLetters,
  defineGame,
  estimateText,
  measureText,
  rich,
  store,
  updater,
  write,
} from 'stagecue';

export const blocks = bitmapFont('blocks', 'blocks.fnt');
const later = bitmapFont('later', 'blocks.xml');

export const Measured = store('Measured', {
  atSetup: 0,
  fonts: [] as string[],
  sums: [0, 0, 0],
  lines: [] as string[],
});

const WORDS = [
  'AVA ',
  'to ',
  '日本語。',
  '「日」',
  '😀',
  '👨‍👩‍👧',
  'e\u0301\u0302',
  'क्षि',
  '🇯🇵',
  '\n',
  'well-made ',
  '🫩',
  '\u{113ce}',
];

const typeset = updater('typeset', {
  each: { text: Text, style: write(TextStyle), number: write(NumberText) },
  uses: { fonts: bitmapFonts(), measured: write(Measured) },
  run({ style, number, fonts, measured }, { entities, random, tick, switchScene }) {
    const words = Array.from({ length: 12 }, () => WORDS[Math.floor(random() * WORDS.length)]);
    const runs = rich`${words[0]}${{ text: words[1], bold: true }}${words.slice(2).join('')}`;
    const options = { size: 7 + (tick % 11), width: 20 + tick, maxLines: tick % 4, shrink: tick % 3 === 0 };
    const exact = measureText((fonts.blocks ?? fonts.later)!, runs, options);
    measured.fonts = Object.keys(fonts);
    measured.lines = exact.lines.map(({ text }) => text);
    [countLetters(runs), exact.width + exact.height, estimateText(runs, options).width].forEach((part, index) => {
      measured.sums[index] += part;
    });
    for (const e of entities) {
      style.runs[e] = runs;
      style.width[e] = options.width;
      number.value[e] = exact.width;
    }
    if (tick === 30) switchScene('second');
  },
});

const sign = (font: string) => [Transform({ x: 50, y: 50 }), Text({ font }), TextStyle(), NumberText({ font })];

export default defineGame({
  updaters: [typeset],
  scenes: {
    first: {
      assets: [blocks],
      setup({ spawn, read, edit, preloadScene }) {
        edit(Measured).atSetup = measureText(read(blocks), 'AVA', { size: 10 }).width;
        spawn(...sign(blocks.name));
        preloadScene('second');
      },
    },
    second: { assets: [later], setup: ({ spawn }) => void spawn(...sign(later.name)) },
  },
  start: 'first',
});
