import type { Emission } from '../../../../src/core/definitions/event.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import { eventsReadBy } from '../../../../src/core/updaters/updater.ts';
import { playerEvents, type PayloadField } from '../../../../src/features/players/payload-shape.ts';
import type { SeededChoice } from './seeded-choice.ts';
import { widgetsIn } from '../view/widgets.ts';
import { isEnginesName, type WorldView } from '../view/world-view.ts';

const TEXTS = ['Ann', 'a', '', ' ', '12', 'Zoë 👋', '<b>&"', 'The quick brown fox jumps over the lazy dog'];
const MOST_ITEMS = 4;

function chooseNumber(choose: SeededChoice, whole: boolean, min = -Infinity, max = Infinity): number {
  const low = min > -Infinity ? min : Math.min(max - 10, choose.chance(0.1) ? -10 : 0);
  const high = max < Infinity ? max : low + choose.of([3, 10, 100]);
  if (whole) return choose.whole(Math.ceil(low), Math.floor(high));
  return choose.chance(0.2) ? choose.of([low, high]) : choose.between(low, high);
}

/** A value that a player's machine may send in such a field. */
function chooseValue(choose: SeededChoice, field: PayloadField): unknown {
  const given = typeof field === 'string' ? { type: field } : field;
  if ('oneOf' in given) return choose.of(given.oneOf);
  const maxLength = 'maxLength' in given ? given.maxLength : undefined;
  if ('listOf' in given) {
    const length = choose.whole(0, Math.min(maxLength ?? MOST_ITEMS, MOST_ITEMS));
    return Array.from({ length }, () => chooseValue(choose, given.listOf));
  }
  if (given.type === 'boolean') return choose.chance(0.5);
  if (given.type === 'string') return choose.of(TEXTS).slice(0, maxLength);
  const { min, max } = given as { min?: number; max?: number };
  return chooseNumber(choose, given.type === 'integer', min, max);
}

/** What a page can send a game: its players' events, those that it lists for the explorer, and text for a menu's field. */
export class PageEvents {
  readonly #view: WorldView;
  readonly #makers: ((choose: SeededChoice) => Emission)[];

  constructor(game: Game, view: WorldView, listed: readonly Emission[]) {
    const read = new Set(game.updaters.flatMap(eventsReadBy));
    const shapes = [...playerEvents.in(game.registry)].filter(([name]) => read.has(name) && !isEnginesName(name));
    this.#view = view;
    this.#makers = [
      ...listed.map((emission) => () => emission),
      ...shapes.map(([event, shape]) => (choose: SeededChoice): Emission => {
        const fields = Object.entries(shape).map(([key, field]) => [key, chooseValue(choose, field)] as const);
        return { event, payload: { ...Object.fromEntries(fields), player: choose.whole(0, game.input.players - 1) } };
      }),
    ];
  }

  get any(): boolean {
    return this.#makers.length > 0 || this.#fields().length > 0;
  }

  choose(choose: SeededChoice): Emission[] | undefined {
    const fields = this.#fields();
    if (fields.length > 0 && (this.#makers.length === 0 || choose.chance(0.5))) {
      const edit = { ...choose.of(fields), text: choose.of(TEXTS), serial: 0, player: 0 };
      return ['focus', 'change', 'submit'].map((type) => ({ event: 'ui:FieldEdited', payload: { ...edit, type } }));
    }
    return this.#makers.length > 0 ? [choose.of(this.#makers)(choose)] : undefined;
  }

  #fields(): { menu: string; id: string }[] {
    return widgetsIn(this.#view).flatMap(({ menu, widgets }) =>
      widgets.flatMap(({ kind, id, disabled }) => (kind === 'textField' && !disabled ? { menu, id } : [])),
    );
  }
}
