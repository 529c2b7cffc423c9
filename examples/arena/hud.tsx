import { useCallback, useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import type { Store } from 'stagecue';
import type { Engine } from 'stagecue/browser';
import { Flow } from './flow.ts';
import './hud.css';
import { COMBO_WINDOW, Hurt, MAX_SHIELDS, Round, Score, Wave } from './state.ts';

/** A part of a store. The component is drawn again only when that part changes. */
function useStore<T extends object, Part>(engine: Engine, store: Store<T>, pick: (value: T) => Part): Part {
  const subscribe = useCallback((changed: () => void) => engine.watch(store, changed), [engine, store]);
  return useSyncExternalStore(subscribe, () => pick(engine.latest(store) as T));
}

const digits = (points: number): string => String(points).padStart(6, '0');
const tenths = (share: number): number => Math.max(0, Math.min(1, Math.ceil(share * 10) / 10));

function Points({ engine }: { engine: Engine }): ReactNode {
  const points = useStore(engine, Score, (score) => score.points);
  const best = useStore(engine, Score, (score) => score.best);
  return (
    <p className="points">
      <b id="score">{digits(points)}</b>
      <small>BEST {digits(best)}</small>
    </p>
  );
}

function Combo({ engine }: { engine: Engine }): ReactNode {
  const multiplier = useStore(engine, Score, (score) => score.multiplier);
  const opacity = useStore(engine, Score, (score) => tenths(score.comboLeft / COMBO_WINDOW));
  return (
    <p className="combo" style={{ opacity }}>
      {multiplier > 1 && `COMBO ×${multiplier}`}
    </p>
  );
}

function Shields({ engine }: { engine: Engine }): ReactNode {
  const shields = useStore(engine, Round, (round) => round.shields);
  const wave = useStore(engine, Wave, ({ number }) => number);
  return (
    <p className="shields" aria-live="polite">
      <b role="img" aria-label={`Shields: ${shields}`}>
        {'◆'.repeat(shields).padEnd(MAX_SHIELDS, '◇')}
      </b>
      <small>WAVE {wave}</small>
    </p>
  );
}

function Banner({ engine }: { engine: Engine }): ReactNode {
  const wave = useStore(engine, Wave, ({ number }) => number);
  const opacity = useStore(engine, Wave, ({ age }) => tenths(2 * (1.3 - age)));
  return (
    <p className="banner" style={{ opacity }} aria-hidden>
      WAVE {wave}
    </p>
  );
}

/** A hit is an event and no state, so scrubbing the inspector over one does not flash again. */
function HitFlash({ engine }: { engine: Engine }): ReactNode {
  const [hits, setHits] = useState(0);
  useEffect(() => engine.on(Hurt, () => setHits((count) => count + 1)), [engine]);
  return hits > 0 && <div key={hits} className="hit" />;
}

/** A screen reader cannot read the canvas, on which the title and the result are drawn. */
function News({ engine, over }: { engine: Engine; over: boolean }): ReactNode {
  const points = useStore(engine, Score, (score) => score.points);
  return over ? `Game over with ${points} points. Press Space to play again.` : 'Press Space to start.';
}

function Hud({ engine }: { engine: Engine }): ReactNode {
  const started = useStore(engine, Flow, (flow) => !Flow.isIn(flow, 'title'));
  const fighting = useStore(engine, Flow, (flow) => Flow.isIn(flow, 'fight'));
  return (
    <>
      <HitFlash engine={engine} />
      {started && <Points engine={engine} />}
      {fighting && <Combo engine={engine} />}
      {started && <Shields engine={engine} />}
      {fighting && <Banner engine={engine} />}
      <p id="news" className="spoken" aria-live="polite">
        {!fighting && <News engine={engine} over={started} />}
      </p>
    </>
  );
}

/** Lays the HUD over the game's picture. */
export function showHud(engine: Engine, stage: Element): void {
  const layer = Object.assign(document.createElement('div'), { className: 'hud' });
  createRoot(stage.appendChild(layer)).render(<Hud engine={engine} />);
}
