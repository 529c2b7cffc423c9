import { readFileSync, readdirSync } from 'node:fs';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { featureAt, floor, lacking } from '../../scripts/lint/browser-support.js';
import { checkout } from '../../scripts/run.js';

const PAGE = 'actors/hosts/browser/screen/screen.ts';
const WORKER = 'actors/renderer/index.ts';

const eslint = new ESLint({ cwd: checkout, ruleFilter: ({ ruleId }) => ruleId === 'stagecue/browser-floor' });

/** Lints the lines as one file, since each file costs a type checker. Gives what is said of each line. */
async function findings(filePath: string, lines: string[]) {
  const [{ messages }] = await eslint.lintText(`${lines.join('\n')}\nexport {};`, { filePath });
  return lines.map((_, index) => messages.find(({ line }) => line === index + 1)?.message);
}

async function expectFindings(filePath: string, cases: [code: string, finding?: string][]) {
  const found = await findings(
    filePath,
    cases.map(([code]) => code),
  );
  expect(found).toEqual(cases.map(([, finding]) => finding && expect.stringContaining(finding)));
}

describe('the linter', () => {
  it('refuses what the oldest browsers lack, however it is reached', () =>
    expectFindings(PAGE, [
      ["URL.canParse('a');", 'api.URL.canParse_static is missing from Chrome 110 (from 120)'],
      ["globalThis.URL['canParse']('a');", 'canParse'],
      ['(metrics: TextMetrics) => metrics.fontBoundingBoxAscent;', 'Firefox 115 (from 116)'],
      ['({ fontBoundingBoxDescent: descent }: TextMetrics) => descent;', 'fontBoundingBoxDescent'],
      ['(pen?: OffscreenCanvasRenderingContext2D) => pen?.reset();', 'OffscreenCanvasRenderingContext2D.reset'],
      ['(own: HTMLElement & { extra: 1 }) => own.ariaLabel;', 'api.Element.ariaLabel'],
      ["Object.assign(document.body, { role: 'img' });", 'api.Element.role'],
      ["const part: Partial<HTMLElement> = { role: 'img' };", 'api.Element.role'],
      ['Promise.withResolvers();', 'javascript.builtins.Promise.withResolvers'],
      ['(set: ReadonlySet<number>) => set.union(set);', 'Set.union'],
      ["'a'.isWellFormed();", 'String.isWellFormed'],
      ['[1].values().toArray();', 'Iterator.toArray'],
      ['new Uint8Array().toBase64();', 'Uint8Array.toBase64'],
      ['(Atomics as unknown as { waitAsync(): void }).waitAsync();', 'Atomics.waitAsync'],
      ["new Intl.Segmenter('en');", 'Intl.Segmenter'],
      ['new ArrayBuffer(1, { maxByteLength: 2 });', 'maxByteLength'],
      ['class Decoder extends ImageDecoder {}', 'api.ImageDecoder'],
      ['requestIdleCallback(() => 0);', 'api.Window.requestIdleCallback'],
      ["document.addEventListener('scrollend', () => 0);", 'scrollend_event'],
    ]));

  it('allows what they have, a name that is only alike, and a use that is guarded', () =>
    expectFindings(PAGE, [
      ['[1].toSorted().findLast(Boolean); structuredClone(new OffscreenCanvas(1, 1)); document.title;'],
      ['(URL: { canParse(): void; reset: 1 }) => URL.canParse();'],
      ['let decoder: ImageDecoder;'],
      ["typeof ImageDecoder; URL.canParse?.('a');"],
      ['(metrics: TextMetrics) => metrics.fontBoundingBoxAscent ?? 0;'],
      ['({ fontBoundingBoxAscent = 0 }: TextMetrics) => fontBoundingBoxAscent;'],
      ["URL.canParse('a'); // eslint-disable-line stagecue/browser-floor -- tested above"],
    ]));

  it('holds a file that a worker loads to what workers have, and leaves those for Node alone', async () => {
    const lines = ['document.title;', 'new AudioContext();', 'PerformanceResourceTiming;', "new FontFace('a', 'b');"];
    expect(await findings(WORKER, lines)).toEqual([
      expect.stringContaining('runs in workers, which have no `document`'),
      expect.stringContaining('no `AudioContext`'),
      expect.stringContaining('api.PerformanceResourceTiming.worker_support is missing'),
      undefined,
    ]);
    expect(await findings(PAGE, lines)).toEqual(lines.map(() => undefined));
    expect(await findings('actors/hosts/node/simulate.ts', ["URL.canParse('a');"])).toEqual([undefined]);
  });
});

describe('the oldest browsers', () => {
  it.each([
    'api.Worker.Worker.ecmascript_modules',
    'api.Worker.worker_support',
    'javascript.operators.import.worker_support',
    'api.OffscreenCanvas.getContext.webgl2_context',
    'api.DedicatedWorkerGlobalScope.requestAnimationFrame',
  ])('have %s, which no line of code names', (path) => {
    expect([featureAt(path) !== undefined, lacking(path)]).toEqual([true, []]);
  });

  it("are named alike by package.json, the README and the engine's message, and by no other page", () => {
    const read = (file: string) => readFileSync(`${checkout}/${file}`, 'utf8').replace(/\s+/g, ' ');
    const { chrome, edge, firefox, safari, safari_ios } = Object.fromEntries(
      floor.map(({ browser, version }) => [browser, version]),
    );
    expect([edge, safari_ios]).toEqual([chrome, safari]);
    const sentence = new RegExp(`Chrome or Edge ${chrome}, Firefox ${firefox} (and|or) Safari ${safari}\\b`);
    for (const file of ['README.md', PAGE]) expect(read(file)).toMatch(sentence);
    const pages = readdirSync(`${checkout}/docs`).filter((name) => name.endsWith('.md'));
    expect(pages.filter((name) => /Chrome or Edge \d/.test(read(`docs/${name}`)))).toEqual([]);
  });
});
