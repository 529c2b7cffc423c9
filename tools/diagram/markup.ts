/** Text as XML content or an attribute's value. Characters that XML forbids become U+FFFD. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (found) => (/[\t\n]/.test(found) ? ' ' : '\uFFFD'))
    .replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

export const rounded = (value: number): number => Math.round(value * 10) / 10;

/** An element. Attributes are escaped here; `content` is markup. */
export function element(name: string, attributes: Record<string, string | number>, ...content: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}${content.length > 0 ? `>${content.join('')}</${name}>` : '/>'}`;
}

export function title(text: string): string {
  return text ? element('title', {}, escapeXml(text)) : '';
}

export function moved(x: number, y: number, ...content: string[]): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, ...content);
}

/** Markup whose top left corner is at 0, 0. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

/** Figures one below another, centred. */
export function stack(figures: readonly Figure[], gap: number = 0): Figure {
  const width = Math.max(0, ...figures.map((figure) => figure.width));
  let y = 0;
  const parts = figures.map((figure) => {
    const markup = moved((width - figure.width) / 2, y, figure.markup);
    y += figure.height + gap;
    return markup;
  });
  return { width, height: Math.max(0, y - gap), markup: parts.join('') };
}

// Every face is monospaced, so a line can be measured without a DOM.
const ADVANCE = 0.605;
export const FONT_SIZE = { name: 13, event: 11, guard: 10, detail: 10, note: 11 } as const;

export function line(kind: keyof typeof FONT_SIZE, text: string): Figure {
  const size = FONT_SIZE[kind];
  const cells = [...text].reduce((sum, letter) => sum + (letter >= '\u2e80' ? 2 : 1), 0);
  const width = cells * size * ADVANCE;
  return { width, height: size + 4, markup: element('text', { class: kind, x: width / 2, y: size }, escapeXml(text)) };
}

/** Breaks text into lines of about `limit` characters. A bracket stays with the word before it. */
export function wrap(text: string, limit: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/ (?!\()/)) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < limit) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
