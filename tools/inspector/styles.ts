import { STYLE as CHART_STYLE } from '../diagram/style.ts';

export const COLORS = {
  night: '#060414',
  line: '#2c2460',
  text: '#f2f0ff',
  muted: '#9d96d0',
  cyan: '#35e7ff',
  pink: '#ff3d7f',
  gold: '#ffd75e',
  lime: '#9dff5e',
  violet: '#7a5cff',
};

export const PANEL_SIZE = { side: 440, bottom: 340 };

const { night, line, text, muted, cyan, pink, gold } = COLORS;

export const STYLES = `
${CHART_STYLE}
:host { all: initial; }
* { box-sizing: border-box; scrollbar-width: thin; }
[hidden] { display: none !important; }
.panel { position: fixed; z-index: 2147483000; display: flex; flex-direction: column; color-scheme: dark; color: ${text};
  background: #0f0b28; font: 12px/1.45 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; box-shadow: 0 0 0 1px ${line}; }
.panel.right { inset: 0 0 0 auto; width: ${PANEL_SIZE.side}px; max-width: 100vw; }
.panel.left { inset: 0 auto 0 0; width: ${PANEL_SIZE.side}px; max-width: 100vw; }
.panel.bottom { inset: auto 0 0; height: ${PANEL_SIZE.bottom}px; }
.panel.dropping { outline: 2px dashed ${cyan}; outline-offset: -6px; }
header, .row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
header, .time { padding: 8px 12px; border-bottom: 1px solid ${line}; }
header strong { margin-right: auto; font-size: 13px; text-shadow: 0 0 0.7em ${cyan}; }
.time { display: grid; gap: 6px; }
.bottom .time { grid-template-columns: auto 1fr auto; }
label { display: inline-flex; align-items: center; gap: 5px; color: ${muted}; }
button, select, input { font: inherit; color: ${text}; accent-color: ${cyan}; }
button, select, input[type=text] { min-width: 0; padding: 2px 7px; border: 1px solid ${line}; border-radius: 5px; background: ${night}; }
select { max-width: 190px; }
button { cursor: pointer; }
button:hover, button[aria-pressed=true] { border-color: ${cyan}; }
button:disabled, select:disabled { opacity: 0.4; cursor: default; }
:focus-visible { outline: 2px solid ${gold}; outline-offset: -1px; }
input[type=range] { flex: 1; margin: 0; }
input:invalid { border-color: ${pink}; }
[role=tablist] { display: flex; border-bottom: 1px solid ${line}; }
[role=tab] { flex: auto; padding: 7px 3px; border: 0; border-radius: 0; color: ${muted}; background: none; }
[role=tab][aria-selected=true] { color: ${text}; box-shadow: inset 0 -2px ${cyan}; }
[role=tabpanel] { flex: 1; display: flex; flex-direction: column; gap: 8px; min-height: 0; padding: 10px 12px; overflow: auto;
  background: inherit; }
[role=tabpanel] > * { flex: none; }
[role=alert] { margin: 0; padding: 8px 12px; max-height: 25%; overflow: auto; white-space: pre-wrap; color: #ffe3e3; background: #5c1119; }
h3, p { margin: 0; font-size: inherit; }
h3 { color: ${cyan}; overflow-wrap: anywhere; }
.muted { color: ${muted}; overflow-wrap: anywhere; }
.chip { padding: 1px 7px; border: 1px solid ${line}; border-radius: 9px; color: ${muted}; }
.chip.busy { border-color: ${gold}; color: ${gold}; box-shadow: 0 0 8px ${gold}50; }
.chip.bad { border-color: ${pink}; color: ${pink}; }
.barrier { min-height: 22px; align-content: start; }
[role=tabpanel] > .chart-box { flex: 1; min-height: 120px; overflow: auto; }
.chart { height: 100%; }
.whirling .statechart [data-state] > .box { fill: #0e4460; stroke: ${cyan}; }
.whirling .statechart .wire { stroke: ${pink}; }
.whirling .statechart .head { fill: ${pink}; }
.live { contain: content; will-change: transform; }
.chart svg { display: block; width: 100%; height: 100%; }
canvas { display: block; width: 100%; border-radius: 5px; background: ${night}; }
.graph { height: 44px; }
.spread { justify-content: space-between; }
.sliders { display: grid; gap: 2px; }
.sliders label { display: grid; grid-template-columns: 12ch 1fr 7ch; }
.history { height: 72px; cursor: crosshair; }
.wave { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 6px; padding-left: 8px; border-left: 2px solid ${cyan}; }
.card { padding: 6px 8px; border: 1px solid ${line}; border-radius: 6px; background: ${night}; overflow-wrap: anywhere; }
.cause { color: ${gold}; }
.list { position: relative; height: 154px; overflow: auto; border: 1px solid ${line}; border-radius: 5px; background: ${night}; }
.list [role=option] { position: absolute; left: 0; right: 0; height: 22px; padding: 2px 8px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; cursor: pointer; }
.list [aria-selected=true] { background: #35e7ff30; }
.sheet { display: grid; gap: 6px; }
.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(185px, 1fr)); gap: 3px 10px; }
.field { display: flex; align-items: center; justify-content: space-between; gap: 5px; }
.field input:read-only { color: ${muted}; border-style: dashed; }
.name, .path button { padding: 0; border: 0; border-radius: 2px; color: inherit; background: none; text-align: left;
  text-decoration: underline dotted; text-underline-offset: 3px; overflow-wrap: anywhere; }
.field .name { color: ${muted}; }
.name:hover, .field .name:hover, .path button:hover { color: ${cyan}; text-decoration-style: solid; }
.name:focus-visible, .path button:focus-visible { outline-offset: 1px; }
.fields input[type=text] { width: 104px; }
.fields .wide { grid-column: 1 / -1; }
.fields .wide input { flex: 1; }
.why, .life, .breakpoints, .hit, .last { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
.why { gap: 8px; }
.path .muted { font-weight: normal; }
.value { max-width: 100%; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; font-weight: bold; }
.plot { height: 124px; cursor: crosshair; touch-action: none; }
.change { display: flex; align-items: center; justify-content: space-between; gap: 8px; }
.change p { white-space: pre-wrap; overflow-wrap: anywhere; }
.change button { flex: none; }
.difference { white-space: pre-wrap; overflow-wrap: anywhere; font-weight: bold; }
.difference:empty { display: none; }
.keys { max-height: 82px; overflow: auto; }
.keys button { max-width: 100%; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.rows button { display: grid; grid-template-columns: 6ch 2fr 3fr; gap: 10px; width: 100%; padding: 2px 6px; border-color: transparent; background: none; text-align: left; }
.rows button:hover { background: #35e7ff20; }
.rows span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.rows span:first-child { color: ${muted}; }
.rows span:nth-child(2) { white-space: normal; overflow-wrap: anywhere; color: ${gold}; }
.breakpoints { flex: none; max-height: 35%; padding: 8px 12px; overflow: auto; border-bottom: 1px solid ${line}; }
.breakpoints .chip { overflow-wrap: anywhere; }
.breakpoints .chip button { margin-left: 4px; padding: 0 3px; border: 0; color: inherit; background: none; }
.hit { gap: 2px; padding: 6px 8px; border-left: 2px solid ${pink}; background: ${pink}18; }
.hit h3 { color: ${pink}; }
.patches { white-space: pre; overflow: hidden; text-overflow: ellipsis; color: ${muted}; }
`;
