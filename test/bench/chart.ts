import { time, type Result } from './measure.ts';

export type Bars = NonNullable<Result['bars']>;

const [WIDTH, LABELS, LONGEST, ROW] = [720, 150, 470, 22];

/** Each group has a linear scale of its own. */
export function chartOf(groups: readonly Bars[]): string {
  let y = 8;
  const text = (x: number, words: string, style: string) => `<text x="${x}" y="${y}" ${style}>${words}</text>`;
  const marks = groups.flatMap(({ title, times }) => {
    y += ROW + 10;
    const heading = text(16, title, 'fill="#f2f0ff" font-weight="bold"');
    const longest = Math.max(...Object.values(times));
    const rows = Object.entries(times).flatMap(([name, ms]) => {
      y += ROW;
      const width = Math.max(2, Math.round((LONGEST * ms) / longest));
      const color = name.startsWith('Stagecue') ? '#35e7ff' : '#7569c9';
      return [
        text(LABELS - 8, name, 'fill="#9d96d0" text-anchor="end"'),
        `<rect x="${LABELS}" y="${y - 12}" width="${width}" height="15" rx="2" fill="${color}"/>`,
        text(LABELS + width + 8, time(ms), 'fill="#f2f0ff"'),
      ];
    });
    return [heading, ...rows];
  });
  const size = `width="${WIDTH}" height="${y + 22}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="system-ui, sans-serif" font-size="13">`;
  return [head, `<rect ${size} rx="8" fill="#0f0b28"/>`, ...marks, '</svg>\n'].join('\n');
}
