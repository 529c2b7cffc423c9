// The real clock, sender and renderer on two imagined threads, with a display and timers that the test controls.
import { onTestFinished, vi } from 'vitest';
import { DisplayLink } from '../../actors/conductor/output/display-link.ts';
import { DrawListSender } from '../../actors/conductor/output/draw-list-sender.ts';
import { Clock } from '../../actors/conductor/tick/clock.ts';
import { createRenderer } from '../../actors/renderer/index.ts';
import { viewOf } from '../../src/core/definitions/view.ts';
import { registry } from '../../src/core/definitions/registry.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { World } from '../../src/core/world/world.ts';
import type { DrawList } from '../../src/features/drawing/draw-list.ts';
import { diceOf } from '../generated/dice.ts';
import { worldOf } from '../src/features/bare-world.ts';

const ORIGINS = { conductor: 81_234.5, renderer: 700.25 };
type Thread = keyof typeof ORIGINS;

const DEFAULTS = {
  hz: 60,
  tickRate: 60,
  /** The least and the most that a tick takes. */
  tickMs: [1, 3],
  /** What the browser rounds times to. */
  grainMs: 0.005,
  /** The share of frames that the renderer misses. */
  skips: 0,
  /** Frames come from a loose timer, and not from the display. */
  timer: false,
  /** The Canvas 2D renderer draws, in place of one that tells the game's time. */
  builtIn: false,
};

export async function virtualDisplay(given: Partial<typeof DEFAULTS> = {}, world: World = worldOf()) {
  const setup = { ...DEFAULTS, ...given };
  const { int, chance } = diceOf(Math.round(setup.hz * 100 + setup.tickRate));
  const between = (low: number, high: number) => low + (int(0, 1000) / 1000) * (high - low);
  const events = new Set<{ at: number; on: Thread; run(): void }>();
  let now = 0;
  let thread: Thread = 'renderer';
  const read = (time: number) => Math.floor((time + ORIGINS[thread]) / setup.grainMs) * setup.grainMs;
  const later = (ms: number, on: Thread, run: () => void) => {
    const event = { at: now + ms, on, run };
    events.add(event);
    return () => void events.delete(event);
  };

  /** Each frame that was drawn: when, and how many ticks of the game it shows. */
  let frames: { time: number; shown: number }[] = [];
  /** When each tick took its input. */
  const starts: number[] = [];
  let frameTime = 0;
  let requests = 0;
  let lists = 0;
  const clockSpy = vi.spyOn(performance, 'now').mockImplementation(() => read(now));
  onTestFinished(() => void (clockSpy.mockRestore(), vi.unstubAllGlobals()));
  vi.stubGlobal('navigator', { userAgent: '' });
  vi.stubGlobal('requestAnimationFrame', (callback: FrameRequestCallback) => {
    const period = 1000 / setup.hz;
    const vsync = (Math.floor(now / period) + 1 + Number(chance(setup.skips))) * period;
    const time = setup.timer ? now + between(12, 21) : vsync;
    later(time - now + between(0.05, 0.6), 'renderer', () => callback(read((frameTime = time))));
    return ++requests;
  });

  const port = {
    onmessage: (_: { data: unknown }) => {},
    postMessage: (sent: DrawList) => {
      const list = structuredClone(sent, { transfer: [sent.buffer] });
      lists++;
      later(between(0.1, 0.6), 'renderer', () => renderer.show(list));
    },
  };
  const note = (shown = NaN) => void (frames.at(-1)?.time === frameTime || frames.push({ time: frameTime, shown }));
  const context = new Proxy({}, { get: () => () => note() });
  class Canvas extends EventTarget {
    getContext = (kind: string) => (kind === '2d' ? context : null);
  }
  vi.stubGlobal('OffscreenCanvas', Canvas);
  const renderer = await createRenderer({
    canvas: new OffscreenCanvas(1, 1),
    view: {},
    looks: ['shapes'],
    tickMs: 1000 / setup.tickRate,
    pixelRatio: 1,
    release: (data) => later(between(0.1, 2), 'conductor', () => port.onmessage({ data })),
    fail: (error) => {
      throw error;
    },
    start: setup.builtIn ? undefined : () => ({ draw: ({ seconds }) => note(seconds * setup.tickRate) }),
  });

  let busy = false;
  const run = (ticks: number) => {
    busy = true;
    starts[world.tick] = now;
    later(between(setup.tickMs[0], setup.tickMs[1]), 'conductor', () => {
      sender.send();
      world.swap();
      world.tick++;
      busy = false;
      if (ticks > 1) run(ticks - 1);
      else clock.done();
    });
  };
  const clock = new Clock(1000 / setup.tickRate, run, {
    now: () => read(now),
    after: (ms, callback) => later(ms + between(0, 1), 'conductor', callback),
  });
  const linkDisplay = () => new DisplayLink(clock);
  const sender = new DrawListSender(world, { registry, view: viewOf({}) } as Game, () => !busy, linkDisplay);
  sender.connect(port as unknown as MessagePort);
  later(3, 'conductor', () => clock.start());

  return {
    setup,
    starts,
    requests: () => requests,
    lists: () => lists,
    pause: () => later(0, 'conductor', () => clock.stop()),
    resume: () => later(0, 'conductor', () => clock.start()),
    /** Gives the frames that were drawn meanwhile. */
    pass(ms: number) {
      const end = now + ms;
      frames = [];
      for (;;) {
        const [next] = [...events].sort((a, b) => a.at - b.at);
        if (!next || next.at > end) break;
        events.delete(next);
        [now, thread] = [next.at, next.on];
        next.run();
      }
      now = end;
      return frames;
    },
  };
}
