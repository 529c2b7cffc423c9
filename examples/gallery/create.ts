/** Set as attributes, since the oldest Firefox has no such properties. */
interface Aria {
  readonly ariaLabel?: string;
  readonly ariaHidden?: string;
}

/** A string among the children becomes text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> & Aria,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  const { ariaLabel, ariaHidden }: Aria = properties;
  if (ariaLabel) created.setAttribute('aria-label', ariaLabel);
  if (ariaHidden) created.setAttribute('aria-hidden', ariaHidden);
  created.append(...children);
  return created;
}
