import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { sliceLetters, type RichText } from '../../../src/index.ts';
import type { Layout } from '../layout/layout.ts';
import type { Control, MenuLink } from '../layout/placed.ts';
import { plainText, type Words } from '../layout/text-sizes.ts';
import {
  WIDGET_OPTIONS,
  checkWidgetOptions,
  widgetsOf,
  type Widget,
  type WidgetOptions,
  type Widgets,
} from '../layout/widget.ts';
import { clamp, inset, within, type Box } from '../model/box.ts';
import type { Picture } from '../model/theme.ts';
import { list } from './containers.ts';
import { pageAt, pagesOf, startOf, type Page } from './dialogue-pages.ts';
import { checkPicture } from './icon.ts';
import { isWords } from './label.ts';

export interface DialogueOptions extends Omit<WidgetOptions, 'height'> {
  readonly speaker?: string;
  /** One page, or several. One that does not fit is split. */
  readonly text: string | RichText | readonly (string | RichText)[];
  readonly portrait?: Picture;
  /** Buttons, which show once the last page has. */
  readonly choices?: Widgets;
  /** Called when the last page is confirmed, if there are no choices. */
  readonly onDone?: () => void;
  /** Letters a second: 40 by default. `Infinity` shows each page at once. */
  readonly speed?: number;
  /** On a page: 3 by default. */
  readonly lines?: number;
}

interface Progress {
  readonly page: Page;
  readonly next: Page | undefined;
  /** How many of the page's letters show, and of how many. */
  readonly letters: number;
  readonly count: number;
  /** Whether the choices show. */
  readonly asks: boolean;
}

const OPTIONS = [
  ...WIDGET_OPTIONS.filter((name) => name !== 'height'),
  'speaker',
  'text',
  'portrait',
  'choices',
  'onDone',
  'speed',
  'lines',
];
const LETTERS_A_SOUND = 3;

function textsOf(text: DialogueOptions['text']): readonly Words[] {
  const texts = isWords(text) ? [text] : text;
  if (Array.isArray(texts) && texts.every(isWords)) return texts;
  throw new GameError(`dialogue() has ${shown(text)} as \`text\`.\nPass a string, or an array of them for pages.`);
}

/** A box whose text comes letter by letter. Confirming finishes the page, and then turns it. A new text starts anew. */
export function dialogue(options: DialogueOptions): Widget {
  checkWidgetOptions('dialogue()', options, OPTIONS);
  const { speaker = '', portrait, onDone, speed = 40 } = options;
  if (!(speed > 0))
    throw new GameError(`dialogue() has ${shown(speed)} as \`speed\`.\nGive letters a second, or Infinity.`);
  checkPicture('`portrait` of dialogue()', portrait);
  const lines = Math.max(1, Math.floor(options.lines ?? 3));
  const texts = textsOf(options.text);
  const buttons = widgetsOf('`choices` of dialogue()', options.choices);
  const choices = list(buttons, { panel: true, key: 'choices' });
  const id = `dialogue:${options.key ?? [speaker, ...texts.map(plainText)].join('\n')}`;

  const arrange = (layout: Layout, width: number): { height: number; face: Box; name: Box; body: Box } => {
    const { padding, gap, size } = layout.theme;
    const lineHeight = layout.around.measureText('M').height;
    const top = speaker ? Math.ceil(lineHeight + gap / 2) : 0;
    const height = Math.ceil(top + lines * lineHeight);
    const left = padding + (portrait ? height + padding : 0);
    const name = { x: left, y: padding, width: Math.max(0, width - left - padding - size), height: lineHeight };
    const face = { x: padding, y: padding, width: height, height };
    return { height: height + 2 * padding, face, name, body: { ...name, y: padding + top, height: height - top } };
  };
  const progress = (layout: Layout, width: number): Progress => {
    const pages = pagesOf(layout.around.measureText, texts, arrange(layout, width).body.width, lines);
    const reading = layout.around.memory.reading[id] ?? startOf(pages[0]);
    const at = pageAt(pages, reading);
    const [page, next] = [pages[at], pages.at(at + 1)];
    const count = page.to - page.from;
    const letters =
      speed === Infinity || page.entry < reading.entry ? count : clamp(reading.reached - page.from, 0, count);
    return { page, next, letters, count, asks: !next && letters === count && buttons.length > 0 };
  };

  return {
    kind: 'widget',
    shows: ['dialogue'],
    options: { ...options, anchor: options.anchor ?? 'bottom' },
    measure(layout, room) {
      const width = options.width === undefined ? Math.min(room, layout.theme.size * 42) : room;
      const { height } = arrange(layout, width);
      return {
        width,
        height: height + (progress(layout, width).asks ? layout.measure(choices, width).height + layout.theme.gap : 0),
      };
    },
    place(layout, slot) {
      const { colors, size, gap, padding } = layout.theme;
      const { height, face, name, body } = arrange(layout, slot.width);
      const { page, next, letters, count, asks } = progress(layout, slot.width);
      const { text } = page;
      const onTop = options.anchor?.startsWith('top') === true;
      const box = within(slot, { width: slot.width, height }, 0, onTop ? 0 : 1);
      const placed = (part: Box): Box => ({ ...part, x: box.x + part.x, y: box.y + part.y });
      const turn = (link: MenuLink): void => {
        link.sound('confirm');
        if (next) link.memory.reading[id] = startOf(next);
        else onDone?.();
      };
      const reveal = (link: MenuLink, upTo: number): void => {
        link.memory.reading[id] = { ...startOf(page), reached: page.from + upTo };
      };
      const control: Control = {
        takesBackground: true,
        press: (link) => (letters < count ? reveal(link, count) : turn(link)),
        advance(link) {
          if (letters === count) return false;
          const more = Math.min(count, letters + speed * link.dt);
          reveal(link, more);
          if (Math.ceil(more / LETTERS_A_SOUND) > Math.ceil(letters / LETTERS_A_SOUND)) link.sound('letter');
          return true;
        },
      };
      layout.add({
        ...{
          kind: 'dialogue',
          id,
          label: speaker,
          value: plainText(sliceLetters(text, 0, Math.floor(letters))),
          box,
          solid: true,
        },
        ...{ options: { autofocus: true }, control: asks ? undefined : control, revealing: letters < count },
        paint(painter) {
          painter.panel(box);
          if (portrait) painter.picture('portrait', 2, placed(face), { ...portrait, border: 0 });
          painter.text('speaker', placed(name), speaker, { color: colors.accent, bold: true });
          painter.text('text', placed(body), text, { lines, reveal: letters < count ? Math.floor(letters) : -1 });
          const corner = within(inset(box, padding / 2), { width: size, height: size }, 1, 1);
          if (letters === count && !asks) painter.arrow('down', corner, colors.accent);
        },
      });
      if (!asks) return;
      const from = layout.placed.length;
      const { width } = layout.measure(choices, slot.width);
      choices.place(layout, within(slot, { width, height: Math.max(0, slot.height - height - gap) }, 1, onTop ? 1 : 0));
      const offered = layout.placed.slice(from).filter(({ focusable }) => focusable);
      if (offered.length > 0 && !offered.some(({ autofocus }) => autofocus)) offered[0].autofocus = true;
    },
  };
}
