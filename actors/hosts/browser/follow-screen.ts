import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { Store } from '../../../src/core/definitions/store.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { VIEW_AREA, declaredArea, type ViewAreaState } from '../../../src/features/screen/area.ts';
import { touchLayoutOf } from '../../../src/features/touch/layout.ts';
import { areaIn, largestView } from '../../protocol/screen-area.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { PlayOptions } from './launch.ts';
import { pageParts, type PagePartLink } from './page-parts.ts';
import { ScreenMeter } from './screen/screen-meter.ts';
import type { Screen } from './screen/screen.ts';

/** A page may have several engines, and `pageParts` are started for each. */
const starters = new WeakMap<Screen, (link: PagePartLink) => Promise<void>>();

/** Keeps the simulation told of the screen, and the screen of the view that the simulation has. Call it before the start. */
export function followScreen(
  game: Game,
  screen: Screen,
  settings: Settings,
  { fit: asked = 'natural', replay, online }: Pick<PlayOptions, 'fit' | 'replay' | 'online'>,
): void {
  largestView(game.view);
  // Every player of a match has the declared view.
  const fit = online && asked === 'grow' ? 'contain' : asked;
  const layout = touchLayoutOf(game);
  const controls = layout && importChunk(() => import('./touch-controls.ts'), import.meta.url);
  // If the start fails first, nothing awaits this.
  controls?.catch(() => undefined);
  const meter = new ScreenMeter(screen);
  const declared = declaredArea(game.view);
  const measure = (last: ViewAreaState): ViewAreaState => {
    const box = meter.measure();
    return box.width > 0 && box.height > 0 ? areaIn(box, game.view, fit) : { ...last, touch: box.touch };
  };
  // A recording's first scene is set up as it was then, so this screen comes only after it.
  let told = (settings.screen = replay ? declared : measure(declared));
  const show = ({ width, height }: ViewAreaState): void => {
    if (width === screen.view.width && height === screen.view.height) return;
    screen.view = { ...game.view, width, height };
    screen.refit();
  };
  show(told);

  starters.set(screen, async (link) => {
    const tell = (): void => {
      const area = measure(told);
      if (JSON.stringify(area) === JSON.stringify(told)) return;
      told = settings.screen = area;
      link.input({ type: 'screen', area });
    };
    tell();
    meter.watch(tell, link.signal);
    const store: Store<ViewAreaState> = { kind: 'store', name: VIEW_AREA, initial: declared };
    link.engine.watch(store, show);
    if (layout) (await controls)?.showTouchControls(link, layout, meter);
  });
  pageParts.add('screen', (link) => starters.get(link.screen)?.(link));
}
