import { countLetters, sliceLetters } from '../../../src/features/text/rich-text.ts';
import type { FieldEdit, PageField } from '../model/state.ts';
import type { Theme } from '../model/theme.ts';

/** Where the view lies within the screen's element, in CSS pixels. */
export interface Picture {
  readonly left: number;
  readonly top: number;
  readonly scale: number;
}

/** The serials of the edits that a page has sent from all its fields. */
export interface SentSerials {
  readonly first: number;
  readonly last: number;
}

/** The `keyCode` of a key that an input method has taken. Safari sets it where it does not set `isComposing`. */
const COMPOSING = 229;
/** iOS zooms the page in on a field with smaller text, so the element has this size and is scaled. */
const FONT_PIXELS = 16;
const KEYS: Record<string, FieldEdit['type'] | undefined> = {
  Enter: 'submit',
  Escape: 'cancel',
  ArrowUp: 'up',
  ArrowDown: 'down',
};

const css = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;

/**
 * The real input over one text field. It is always there, since iOS opens its keyboard only for an element that is
 * itself tapped, but is seen only while it has the keyboard. Otherwise the game draws the text.
 */
export class InputElement {
  readonly element = document.createElement('input');
  field: PageField;
  readonly #theme: Theme;
  readonly #send: (type: FieldEdit['type'], text: string) => number;
  /** The serial of the last edit sent, until the game has taken it. */
  #awaited: number | undefined;
  #lastSent = -Infinity;
  /** Whether the game, once it has caught up, may hold another text than the element, as when `onSubmit` clears it. */
  #stale = false;
  /** Whether it was opened while stale, and so holds only what has been typed since. */
  #appending = false;
  /** Whether the last edit closed it by a key that leaves it the menu's focus. */
  #keepsFocus = false;
  #composing = false;
  /** Set while the game, and not the player, moves the keyboard. */
  #obeying = false;

  /** `send` gives the edit's serial. */
  constructor(field: PageField, theme: Theme, send: (type: FieldEdit['type'], text: string) => number) {
    this.field = field;
    this.#theme = theme;
    this.#send = send;
    const { element } = this;
    const { colors, font, size, gap, radius } = theme;
    Object.assign(element, { type: 'text', autocomplete: 'off', spellcheck: false, enterKeyHint: 'done' });
    element.setAttribute('autocorrect', 'off');
    element.style.all = 'initial';
    Object.assign(element.style, {
      ...{ position: 'absolute', boxSizing: 'border-box', transformOrigin: '0 0', opacity: '0', cursor: 'text' },
      ...{ fontFamily: `${font}, sans-serif`, fontSize: `${FONT_PIXELS}px`, color: css(colors.text) },
      ...{
        background: css(colors.track),
        caretColor: css(colors.accent),
        userSelect: 'text',
        webkitUserSelect: 'text',
      },
      ...{ padding: `0 ${(gap * FONT_PIXELS) / size}px`, borderRadius: `${(radius * FONT_PIXELS) / size / 2}px` },
    });
    element.addEventListener('focus', () => this.#noteKeyboard('focus'));
    element.addEventListener('blur', () => this.#noteKeyboard('blur'));
    element.addEventListener('input', () => this.#changed());
    element.addEventListener('compositionstart', () => (this.#composing = true));
    element.addEventListener('compositionend', () => ((this.#composing = false), this.#changed()));
    element.addEventListener('keydown', (event) => this.#key(event));
  }

  get hasKeyboard(): boolean {
    return (this.element.getRootNode() as Document | ShadowRoot).activeElement === this.element;
  }

  /** Whether it has the menu's focus, or will have once the game has caught up. */
  get focused(): boolean {
    return this.field.focused || (this.#keepsFocus && this.#awaited !== undefined);
  }

  show(field: PageField, { first, last }: SentSerials): void {
    const { element } = this;
    // Another player's edit has come after, so the echo of this page's may never be seen.
    if (field.serial !== this.field.serial && (field.serial < first || field.serial > last)) this.#keepsFocus = false;
    this.field = field;
    element.placeholder = field.placeholder;
    element.setAttribute('aria-label', field.label || field.placeholder);
    if (field.serial >= this.#lastSent && field.serial <= last) this.#awaited = undefined;
    // In a match, a rollback takes an edit out of the world again if the server has got it late.
    else if (field.players && field.serial >= first && field.serial < this.#lastSent) this.#awaited = this.#lastSent;
    const isBehind = this.#awaited !== undefined;
    // Until the game has caught up, what it shows is older than what was typed.
    if (this.hasKeyboard && isBehind) return;
    this.#stale = isBehind && (this.#stale || element.value !== field.text);
    if (!this.#composing) this.#setText(field.text);
    if (this.hasKeyboard && !field.typing) this.#obey(() => element.blur());
  }

  place({ left, top, scale }: Picture): void {
    const { x, y, width, height } = this.field;
    const zoom = FONT_PIXELS / this.#theme.size;
    Object.assign(this.element.style, {
      ...{ left: `${left + x * scale}px`, top: `${top + y * scale}px` },
      ...{ width: `${width * zoom}px`, height: `${height * zoom}px`, transform: `scale(${scale / zoom})` },
    });
  }

  /** Nothing can take the keyboard under a canvas that is fullscreen, so there the letters are picked from the grid. */
  takeKeyboard(canShow: boolean): void {
    if (this.hasKeyboard) return;
    const { element } = this;
    if (!canShow) return this.#tell('spell');
    element.focus({ preventScroll: true });
    element.setSelectionRange(element.value.length, element.value.length);
  }

  remove(): void {
    this.#obey(() => this.element.remove());
  }

  #obey(change: () => void): void {
    this.#obeying = true;
    change();
    this.#obeying = false;
  }

  #tell(type: FieldEdit['type']): void {
    this.#keepsFocus = type === 'submit' || type === 'cancel';
    this.#stale ||= this.#keepsFocus;
    this.#awaited = this.#lastSent = this.#send(type, this.element.value);
  }

  #noteKeyboard(type: 'focus' | 'blur'): void {
    // The whole window has lost the focus, and gives it back by itself.
    if (type === 'blur' && this.hasKeyboard && !this.#obeying) return;
    this.element.style.opacity = type === 'focus' ? '1' : '0';
    this.#stale ||= this.#appending;
    this.#appending = type === 'focus' && this.#stale;
    if (this.#appending) this.element.value = '';
    if (!this.#obeying) this.#tell(type);
  }

  #setText(text: string): void {
    const { element } = this;
    const shift = this.#appending ? Math.max(0, text.length - element.value.length) : 0;
    this.#appending = false;
    if (element.value === text) return;
    const caret = Math.min((element.selectionEnd ?? Infinity) + shift, text.length);
    element.value = text;
    if (this.hasKeyboard) element.setSelectionRange(caret, caret);
  }

  /**
   * What does not fit is taken from what was just typed or pasted, once an input method is done with it. The game hears
   * of it before that, since a phone composes each word, and a tap on a button would come ahead of its end.
   */
  #changed(): void {
    if (!this.hasKeyboard || this.#obeying) return;
    const { element } = this;
    const { value, selectionEnd } = element;
    if (!this.#composing && countLetters(value) > this.field.maxLength) {
      const after = value.slice(selectionEnd ?? value.length);
      const before = sliceLetters(
        value.slice(0, value.length - after.length),
        0,
        Math.max(0, this.field.maxLength - countLetters(after)),
      );
      element.value = before + after;
      element.setSelectionRange(before.length, before.length);
    }
    this.#tell(this.#appending ? 'append' : 'change');
  }

  #key(event: KeyboardEvent): void {
    const type = KEYS[event.key];
    if (!type || event.isComposing || event.keyCode === COMPOSING) return;
    event.preventDefault();
    // The Enter that opened the field may still be down.
    if (event.repeat) return;
    this.#tell(type);
    this.#obey(() => this.element.blur());
  }
}
