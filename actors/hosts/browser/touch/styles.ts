/** No rule here has any specificity, so any of a page's own wins. */
const RULES = `
:where(.stagecue-touch) { position: absolute; pointer-events: none; direction: ltr; color: #fff; font: 600 15px/1.1 system-ui, sans-serif; }
:where(.stagecue-touch-group) { position: absolute; inset: var(--stagecue-touch-margin, 16px); display: flex; gap: var(--stagecue-touch-gap, 12px); }
:where(.stagecue-touch-button, .stagecue-touch-stick) {
  position: relative; flex: none; box-sizing: border-box; display: grid; place-items: center; text-align: center;
  width: var(--size); height: var(--size); border-radius: 50%; pointer-events: auto; cursor: pointer;
  border: 2px solid #fff6; background: #0005; box-shadow: 0 0 0 1px #0003; text-shadow: 0 1px 2px #000;
}
:where(.stagecue-touch-button[data-down]) { background: #fff6; }
:where(.stagecue-touch-knob) {
  position: absolute; inset: 28%; border-radius: 50%; background: #fff6; pointer-events: none;
}
:where(.stagecue-touch-stick[data-down] .stagecue-touch-knob) { background: #fffa; }
`;

const styled = new WeakSet<Node>();

/** A sheet made by script needs no leave from a content security policy. */
export function addStyles(element: Element): void {
  const found = element.getRootNode();
  const root = found instanceof ShadowRoot ? found : document;
  if (styled.has(root)) return;
  styled.add(root);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(RULES);
  root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}
