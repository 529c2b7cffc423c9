import { FONT_SIZE } from './markup.ts';

const [PANEL, ACCENT, PINK] = ['#0f0b28', '#35e7ff', '#ff3d7f'];

const RULES = {
  text: "font-family:ui-monospace,'SF Mono',Menlo,Consolas,'DejaVu Sans Mono',monospace;text-anchor:middle;white-space:pre",
  '.backdrop': `fill:${PANEL}`,
  '.name': `font-size:${FONT_SIZE.name}px;font-weight:700;fill:#f0edff`,
  '.event': `font-size:${FONT_SIZE.event}px;fill:#cfc8ff`,
  '.guard': `font-size:${FONT_SIZE.guard}px;fill:#e8c877`,
  '.detail': `font-size:${FONT_SIZE.detail}px;fill:#9a91d4`,
  '.note': `font-size:${FONT_SIZE.note}px;fill:#8fe9f7`,
  '.box': 'fill:#211a52;stroke:#5d50b8;stroke-width:1.2',
  '.box.compound': `fill:${PANEL}`,
  '.box.region': `fill:${PANEL};stroke-dasharray:5 4`,
  '.ring': 'fill:none;stroke:#8f84dd',
  '.wire': 'fill:none;stroke:#7569c9;stroke-width:1.3',
  '.head': 'fill:#9a8fe8',
  '.start': `fill:${ACCENT}`,
  '.plate': `fill:${PANEL}`,
  '.plate.shared': 'stroke:#a8477f;stroke-dasharray:3 3',
  '.active>.box': `fill:#0e4460;stroke:${ACCENT};stroke-width:1.8;filter:drop-shadow(0 0 7px ${ACCENT})`,
  '.active>.box.compound': `fill:${PANEL};filter:drop-shadow(0 0 3px ${ACCENT})`,
  '.active>.box.region': `fill:${PANEL};stroke-width:1.2;filter:none`,
  '.active>g>g>.caption .detail': 'fill:#a9d8e8',
  '.twin': 'opacity:0',
  '.lit .twin': 'opacity:1',
  '.lit': `filter:drop-shadow(0 0 4px ${PINK})`,
  '.lit .wire': `stroke:${PINK};stroke-width:2.2`,
  '.lit .head': `fill:${PINK}`,
  '.lit .plate': `stroke:${PINK}`,
  '.transition.lit text.event,.statechart .transition.lit text.detail': 'fill:#ffb3cd',
};

// A style element in an inline SVG reaches the whole page, so every rule is scoped.
export const STYLE = Object.entries(RULES)
  .map(([selector, rule]) => `.statechart ${selector}{${rule}}`)
  .join('\n');
