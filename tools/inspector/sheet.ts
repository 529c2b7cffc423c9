import type { Edit } from '../../src/core/world/edits.ts';
import { make, setText } from './dom.ts';

export interface SheetField {
  readonly name: string;
  readonly value: unknown;
  /** Whether a typed value may be given to it. */
  accepts(value: unknown): boolean;
  edit(value: unknown): Edit;
}

export interface SheetSection {
  readonly title: string;
  readonly fields: readonly SheetField[];
  readonly note?: string;
}

const MAX_EDITED_LENGTH = 2000;

function textOf(value: unknown): string {
  if (typeof value !== 'number') return JSON.stringify(value) ?? 'undefined';
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Named values as JSON that can be edited. Its elements last while the names do, so that typing is never disturbed. */
export class Sheet {
  readonly element = make('div', { className: 'sheet' });
  readonly #submit: (edit: Edit) => void;
  #layout = '';
  #sections: readonly SheetSection[] = [];
  #parts: { inputs: HTMLInputElement[]; note: HTMLElement }[] = [];

  constructor(submit: (edit: Edit) => void) {
    this.#submit = submit;
  }

  show(sections: readonly SheetSection[]): void {
    this.#sections = sections;
    const layout = JSON.stringify(sections.map(({ title, fields }) => [title, fields.map(({ name }) => name)]));
    if (layout !== this.#layout) this.#build();
    this.#layout = layout;
    sections.forEach(({ fields, note = '' }, section) => {
      setText(this.#parts[section].note, note);
      fields.forEach(({ value }, index) => {
        const input = this.#parts[section].inputs[index];
        const text = textOf(value);
        input.readOnly = text.length > MAX_EDITED_LENGTH;
        if (!input.matches(':focus')) input.value = input.readOnly ? `${text.slice(0, MAX_EDITED_LENGTH)}…` : text;
      });
    });
  }

  #build(): void {
    this.#parts = [];
    const cards = this.#sections.map(({ title, fields }, section) => {
      const inputs = fields.map(({ name }, index) => {
        const input = make('input', { type: 'text', spellcheck: false, ariaLabel: `${title} ${name}` });
        input.oninput = input.onblur = (): void => input.setCustomValidity('');
        input.onchange = (): void => this.#change(input, this.#sections[section].fields[index]);
        return input;
      });
      const note = make('p', { className: 'patches' });
      this.#parts.push({ inputs, note });
      const isWide = (value: unknown): boolean =>
        typeof value === 'string' || (typeof value === 'object' && value !== null);
      const labels = fields.map(({ name, value }, index) =>
        make('label', { className: isWide(value) ? 'wide' : '' }, name, inputs[index]),
      );
      return make(
        'div',
        { className: 'card' },
        make('h3', {}, title),
        make('div', { className: 'fields' }, ...labels),
        note,
      );
    });
    this.element.replaceChildren(...cards);
  }

  #change(input: HTMLInputElement, field: SheetField): void {
    const value = parsed(input.value);
    if (value !== undefined && field.accepts(value)) return this.#submit(field.edit(value));
    input.setCustomValidity(`Write it as JSON, like ${textOf(field.value).slice(0, 60)}`);
    input.reportValidity();
  }
}
