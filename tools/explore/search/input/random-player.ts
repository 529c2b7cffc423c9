import type { Vec2 } from '../../../../src/math/types.ts';
import type { Step } from '../../play/step.ts';
import type { SeededChoice } from './seeded-choice.ts';
import { chooseActivities, type Activity } from './activities.ts';
import { Approach } from './approach.ts';
import { devicesFor, type Control, type Held } from './controls.ts';
import type { GameInput } from './game-input.ts';
import { chooseGesture, chooseMove, type PointerStep } from './gestures.ts';
import type { Moves } from './moves.ts';
import { RHYTHMS, type RhythmWeights, type Style } from './rhythms.ts';
import { ScreenTargets } from './screen-targets.ts';
import { areOpposite, avatarOf, directionOf, type Steering } from './steering.ts';
import type { Visits } from './visits.ts';

interface Going extends Activity {
  on: boolean;
  /** Whether it has come on for this step. */
  began: boolean;
  tilt?: Vec2;
}

export interface PlayerOptions {
  readonly weights?: RhythmWeights;
  readonly steering?: Steering;
  readonly visits?: Visits;
  readonly moves?: Moves;
  /** Where the mouse is. */
  readonly pointer?: Vec2;
}

const LONGEST_STEP = 4;
/** The share of the bursts whose gestures are mostly those that have worked. */
const LEARNT_SHARE = 0.65;
const STILL: Vec2 = { x: 0, y: 0 };
const TYPED = [
  ...Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => `Key${letter}`),
  ...Array.from('0123456789', (digit) => `Digit${digit}`),
  ...['Space', 'Enter', 'Backspace', 'Escape', 'ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'],
];

/** Plays at random in one style: each activity goes on and off in its rhythm. */
export class RandomPlayer {
  readonly style: Style;
  readonly approach: Approach | undefined;
  readonly #input: GameInput;
  readonly #choose: SeededChoice;
  readonly #steering: Steering | undefined;
  readonly #targets: ScreenTargets;
  readonly #activities: Going[];
  readonly #moves: Moves | undefined;
  #pointer: Vec2 | undefined;
  #gesture: PointerStep[] = [];
  #waiting: number;

  constructor(
    input: GameInput,
    choose: SeededChoice,
    { weights = {}, steering, pointer, visits, moves }: PlayerOptions = {},
  ) {
    this.#input = input;
    this.#choose = choose;
    this.#steering = steering;
    this.#pointer = pointer;
    this.#moves = choose.chance(LEARNT_SHARE) ? moves : undefined;
    this.#targets = new ScreenTargets(input.view, input.game.view, choose);
    this.#waiting = !visits && choose.chance(0.12) ? choose.whole(1, 90) : 0;
    const hasTargets = this.#targets.interactive() !== undefined;
    const activities = chooseActivities(input, choose, { weights, steering, hasTargets, tours: visits !== undefined });
    const style = Object.fromEntries(activities.map(({ name, rhythm }) => [name, RHYTHMS.indexOf(rhythm)]));
    this.approach =
      steering && style.approach > 0 ? new Approach(input, choose, { steering, weights, visits }) : undefined;
    this.style = this.approach ? { ...style, [this.approach.name]: 1 } : style;
    this.#activities = activities.flatMap((activity) => {
      const { down, up } = activity.rhythm;
      const on = down > 0 && choose.chance(down / (down + up));
      return down > 0 ? { ...activity, on, began: on } : [];
    });
  }

  /** The next few ticks. It looks at the world as it is. Away from where it began, it approaches nothing. */
  next(atHome = true): Step {
    const choose = this.#choose;
    if (this.#waiting > 0) {
      this.#waiting -= LONGEST_STEP;
      return { ticks: LONGEST_STEP };
    }
    const doing = (name: string): Going | undefined => this.#activities.find((each) => each.name === name && each.on);
    const { buttons, ...devices } = devicesFor(this.#held(atHome ? doing('approach') : undefined));
    const gesture = this.#gestureStep(doing('gestures') !== undefined);
    if (gesture) this.#pointer = gesture.pointer;
    else if (doing('aim')) this.#aim();
    const { width, height } = this.#input.game.view;
    if (buttons !== 0) this.#pointer ??= { x: width / 2, y: height / 2 };
    const pointer = this.#pointer && {
      x: this.#pointer.x,
      y: this.#pointer.y,
      buttons: gesture?.pointer.buttons ?? buttons,
    };
    const events = doing('events')?.began ? this.#input.events.choose(choose) : undefined;
    const step = {
      ticks: gesture?.ticks ?? choose.of([1, 2, 3, 3, LONGEST_STEP, LONGEST_STEP]),
      ...devices,
      ...(doing('typing') && { keys: [...new Set([...(devices.keys ?? []), choose.of(TYPED)])] }),
      ...(pointer && { pointer }),
      ...(gesture?.wheel && { wheel: gesture.wheel }),
      ...(events && { events }),
    };
    for (const each of this.#activities) {
      const turns = choose.chance(step.ticks / (each.on ? each.rhythm.down + 1 : each.rhythm.up + 1));
      each.began = turns && !each.on;
      each.on = each.on !== turns;
    }
    return step;
  }

  #held(approach: Going | undefined): Held[] {
    const held: Held[] = [];
    const way = approach && this.approach?.way();
    for (const each of this.#activities) {
      const { control } = each;
      if (!control || !each.on || (way && (control.stick >= 0 || this.#steers(control)))) continue;
      if (control.stick >= 0 && (each.began || !each.tilt)) each.tilt = this.#tilt();
      held.push({ control, tilt: each.tilt });
    }
    if (!way) return held;
    const length = Math.hypot(way.x, way.y);
    for (const control of this.#input.controls()) {
      const { x, y }: Vec2 = directionOf(this.#steering, control) ?? STILL;
      if (control.stick >= 0 && this.#steering?.directions[control.name] && length > 0)
        held.push({ control, tilt: { x: way.x / length, y: way.y / length } });
      else if (x * way.x + y * way.y > this.#input.spotSize / 5) held.push({ control });
    }
    return this.approach?.arrived ? this.#withButtonsTried(held) : held;
  }

  /** At a goal, each button that neither moves the avatar nor leaves the scene goes down half the time. */
  #withButtonsTried(held: readonly Held[]): Held[] {
    const isButton = (control: Control): boolean =>
      control.stick < 0 && !directionOf(this.#steering, control) && !this.#steering?.exits.includes(control.name);
    const tried = this.#input.controls().filter((control) => isButton(control) && this.#choose.chance(0.5));
    return [...held.filter(({ control }) => !isButton(control)), ...tried.map((control) => ({ control }))];
  }

  /** Whether an approach decides about it. One that has no opposite, such as a jump, keeps its rhythm too. */
  #steers(control: Control): boolean {
    const way = directionOf(this.#steering, control);
    const others = Object.values(this.#steering?.directions ?? {});
    return way !== undefined && others.some((other) => other && areOpposite(way, other));
  }

  #tilt(): Vec2 {
    const angle = this.#choose.between(0, 2 * Math.PI);
    const length = this.#choose.chance(0.7) ? 1 : this.#choose.between(0, 1);
    return { x: Math.round(100 * length * Math.cos(angle)) / 100, y: Math.round(100 * length * Math.sin(angle)) / 100 };
  }

  #aim(): void {
    const [choose, targets] = [this.#choose, this.#targets];
    if (this.#pointer && !choose.chance(0.15)) return;
    const avatar = targets.of(avatarOf(this.#input.view, this.#steering));
    const near = avatar && choose.chance(0.5) ? targets.around(avatar) : undefined;
    this.#pointer = near ?? (choose.chance(0.6) ? targets.thing() : undefined) ?? targets.anywhere();
  }

  #gestureStep(begin: boolean): PointerStep | undefined {
    const { input, tickRate } = this.#input.game;
    if (this.#gesture.length === 0) this.#moves?.end();
    if (begin && this.#gesture.length === 0) {
      const longPressTicks = Math.ceil(((input.pointer?.longPressMs ?? 0) * tickRate) / 1000);
      const move = this.#moves && this.#choose.chance(0.85) && chooseMove(this.#targets, this.#moves, this.#choose);
      this.#gesture = move || chooseGesture(this.#targets, this.#choose, Math.min(longPressTicks, 10 * tickRate));
    }
    const step = this.#gesture.shift();
    if (!step || step.ticks <= LONGEST_STEP) return step;
    this.#gesture.unshift({ pointer: step.pointer, ticks: step.ticks - LONGEST_STEP });
    return { ...step, ticks: LONGEST_STEP };
  }
}
