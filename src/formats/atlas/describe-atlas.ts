import type { Properties } from '../maps/map-types.ts';
import type { Atlas } from './atlas-types.ts';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];

/** What `stagecue assets` prints: as plain JSON, and for a person to read. */
export function describeAtlas({ pages, frames, animations }: Atlas): { contents: Properties; lines: string[] } {
  const plays = Object.entries(animations).map(([name, animation]) => {
    const { frames: steps, repeat } = animation!;
    const duration = steps.reduce((sum, index) => sum + frames[index].duration, 0);
    return { name, frames: steps.length, duration, repeat };
  });
  const playLines = plays.map(({ name, frames: count, duration, repeat }) => {
    return `"${name}": ${counted(count, 'frame')}, ${duration} ms, ${repeat ? `plays ${counted(repeat, 'time')}` : 'loops'}`;
  });
  const frameLines = frames.map(({ name, width, height }) => `"${name}": ${width} × ${height}`);
  return {
    contents: { pages: pages.length, frames: frames.map(({ name }) => name), animations: plays },
    lines: [
      `Atlas: ${counted(frames.length, 'frame')} on ${counted(pages.length, 'page')}`,
      ...section('Animations', playLines),
      ...section('Frames', frameLines),
    ],
  };
}
