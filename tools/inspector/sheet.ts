import type { Edit } from '../../src/core/world/edits.ts';
import { button, make, setText } from './dom.ts';

export interface SheetField {
  readonly name: string;
  readonly value: unknown;
  /** Whether a typed value may be given to it. */
  accepts(value: unknown): boolean;
  /** Absent if it cannot be edited. */
  readonly edit?: (value: unknown) => Edit;
  explain(): void;
}

export interface SheetSection {
  readonly title: string;
  readonly fields: readonly SheetField[];
  readonly note?: string;
  /** Present if the section as a whole is a value. */
  readonly explain?: () => void;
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

function whyButton(name: string, explain: () => void): HTMLButtonElement {
  return Object.assign(button(name, explain, `Why is ${name} so?`), { className: 'name' });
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
      fields.forEach(({ value, edit }, index) => {
        const input = this.#parts[section].inputs[index];
        const text = textOf(value);
        const isLong = text.length > MAX_EDITED_LENGTH;
        input.readOnly = isLong || !edit;
        if (!input.matches(':focus')) input.value = isLong ? `${text.slice(0, MAX_EDITED_LENGTH)}…` : text;
      });
    });
  }

  #build(): void {
    this.#parts = [];
    const cards = this.#sections.map(({ title, fields, explain }, section) => {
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
      const labels = fields.map(({ name, value }, index) => {
        const why = whyButton(name, () => this.#sections[section].fields[index].explain());
        return make('div', { className: isWide(value) ? 'field wide' : 'field' }, why, inputs[index]);
      });
      return make(
        'div',
        { className: 'card' },
        make('h3', {}, explain ? whyButton(title, () => this.#sections[section].explain?.()) : title),
        make('div', { className: 'fields' }, ...labels),
        note,
      );
    });
    this.element.replaceChildren(...cards);
  }

  #change(input: HTMLInputElement, field: SheetField): void {
    const value = parsed(input.value);
    if (value !== undefined && field.edit && field.accepts(value)) return this.#submit(field.edit(value));
    input.setCustomValidity(`Write it as JSON, like ${textOf(field.value).slice(0, 60)}`);
    input.reportValidity();
  }
}
