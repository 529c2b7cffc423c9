type Child = Node | string | false | undefined;

/** Set as attributes, since the oldest Firefox has no such properties. */
interface Aria {
  readonly role?: string;
  readonly ariaLabel?: string;
}

/** Makes an element. Strings become text nodes, so that a game's names and values can never be markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> & Aria = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  const { role, ariaLabel }: Aria = properties;
  if (role) element.setAttribute('role', role);
  if (ariaLabel) element.setAttribute('aria-label', ariaLabel);
  element.append(...children.filter((child): child is Node | string => child !== false && child !== undefined));
  return element;
}

export function button(label: string, onclick: () => unknown, title: string = ''): HTMLButtonElement {
  return make('button', { onclick, title }, label);
}

export function labelled(text: string, control: HTMLElement): HTMLLabelElement {
  return make(
    'label',
    {},
    ...(control instanceof HTMLInputElement && control.type === 'checkbox' ? [control, text] : [text, control]),
  );
}

export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Gives a select these options, as `[value, label]`, and leaves it alone if it has them already. */
export function setOptions(select: HTMLSelectElement, options: readonly (readonly [string, string])[]): void {
  if (JSON.stringify([...select.options].map(({ value, label }) => [value, label])) === JSON.stringify(options)) return;
  const chosen = select.value;
  select.replaceChildren(
    ...options.map(([value, label]) => make('option', { value, label, selected: value === chosen }, label)),
  );
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

/** A canvas's context, cleared, with the canvas as sharp as the screen and one unit to a CSS pixel. */
export function freshPen(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}
