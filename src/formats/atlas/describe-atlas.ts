import type { Properties } from '../maps/map-types.ts';
import type { Atlas } from './atlas-types.ts';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];

/** What `stagecue assets` prints: as plain JSON, and for a person to read. */
export function describeAtlas({ pages, frames, animations, slices = {} }: Atlas): {
  contents: Properties;
  lines: string[];
} {
  const plays = Object.entries(animations).map(([name, animation]) => {
    const { frames: steps, repeat } = animation!;
    const duration = steps.reduce((sum, index) => sum + frames[index].duration, 0);
    return { name, frames: steps.length, duration, repeat };
  });
  const playLines = plays.map(({ name, frames: count, duration, repeat }) => {
    return `"${name}": ${counted(count, 'frame')}, ${duration} ms, ${repeat ? `plays ${counted(repeat, 'time')}` : 'loops'}`;
  });
  const frameLines = frames.map(({ name, width, height, pivot, borders, slice }) => {
    const facts = [
      `${width} × ${height}`,
      slice && 'a slice',
      pivot && (pivot.x !== 0.5 || pivot.y !== 0.5) && `pivot ${pivot.x.toFixed(2)} ${pivot.y.toFixed(2)}`,
      borders && `borders ${borders.left} ${borders.top} ${borders.right} ${borders.bottom}`,
    ];
    return `"${name}": ${facts.filter(Boolean).join(', ')}`;
  });
  const sliceNames = Object.keys(slices);
  return {
    contents: {
      pages: pages.length,
      frames: frames.map(({ name }) => name),
      animations: plays,
      ...(sliceNames.length > 0 && { slices: sliceNames }),
    },
    lines: [
      `Atlas: ${counted(frames.length, 'frame')} on ${counted(pages.length, 'page')}`,
      ...section('Animations', playLines),
      ...section('Frames', frameLines),
    ],
  };
}
