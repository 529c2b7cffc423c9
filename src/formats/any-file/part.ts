import type { Properties } from '../maps/map-types.ts';

/** Something described: as plain JSON, and for a person to read. */
export interface Part {
  readonly contents: Properties;
  readonly lines: string[];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : noun.endsWith('x') ? 'es' : 's'}`;
}

export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];
}

export function propertyLines(properties: Properties): string[] {
  const lines = Object.entries(properties).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return section('Properties', lines);
}
