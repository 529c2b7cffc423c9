import { checkComponent, type AnyComponent, type Component } from '../../core/definitions/component.ts';
import { checkEmission, type Emission } from '../../core/definitions/event.ts';
import type { Fields, NumberKind } from '../../core/definitions/field.ts';
import { checkOptions, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkRepeat, checkSeconds } from '../timing/ticks.ts';
import { EASINGS, type Easing } from './easings.ts';

interface Pacing {
  /** Seconds to wait before the first run. */
  readonly delay?: number;
  /** How many more times to run, or `Infinity`. */
  readonly repeat?: number;
  /** Emitted when the last run ends. */
  readonly event?: Emission | null;
}

type NumberField<F extends Fields> = { [K in keyof F]: F[K]['kind'] extends NumberKind ? K : never }[keyof F];
type Numbers<F extends Fields> = [NumberField<F>] extends [never] ? never : { readonly [K in NumberField<F>]?: number };

interface TweenOptions<F extends Fields> extends Pacing {
  readonly to?: Numbers<F>;
  /** Ends this far from where it starts. */
  readonly by?: Numbers<F>;
  /** Where it starts. By default, at the field's value when the delay ends. */
  readonly from?: Numbers<F>;
  readonly seconds: number;
  readonly ease?: Easing;
  /** Goes there and back, in twice the time. */
  readonly yoyo?: boolean;
}

export interface Track {
  readonly field: string;
  readonly from: number | null;
  readonly end: number;
  readonly relative: boolean;
}

export interface Change extends Required<Pacing> {
  readonly kind: 'change';
  readonly component: string;
  readonly tracks: readonly Track[];
  readonly seconds: number;
  readonly ease: Easing;
  readonly yoyo: boolean;
}

interface Group extends Required<Pacing> {
  readonly kind: 'sequence' | 'together';
  readonly parts: readonly Timeline[];
}

/** What a `Tween` plays. It is a plain value, so one can be made once and played by many entities. */
export type Timeline = Change | Group;

type Values = Readonly<Record<string, number | undefined>>;

const PACING = ['delay', 'repeat', 'event'];

function pacingOf(owner: string, { delay = 0, repeat = 0, event }: Pacing): Required<Pacing> {
  return {
    delay: checkSeconds(`The \`delay\` of ${owner}()`, delay),
    repeat: checkRepeat(`The \`repeat\` of ${owner}()`, repeat),
    event: event ? checkEmission(owner, event) : null,
  };
}

function tracksOf({ name, fields }: AnyComponent, options: Partial<Record<'to' | 'by' | 'from', Values>>): Track[] {
  const { to = {}, by = {}, from = {} } = options;
  const numbers = Object.keys(fields).filter((field) => !['bool', 'ref', 'data'].includes(fields[field].kind));
  for (const [option, values] of Object.entries({ to, by, from })) {
    if (typeof values !== 'object' || values === null) {
      throw new GameError(`The \`${option}\` of tween() is ${shown(values)}.\nName the fields, as in { x: 100 }.`);
    }
    for (const [field, value] of Object.entries(values)) {
      if (!numbers.includes(field)) {
        throw new GameError(`Component "${name}" has no number field "${field}" to tween.\n${suggest(field, numbers)}`);
      }
      if (value !== undefined && !Number.isFinite(value)) {
        throw new GameError(`tween() got ${shown(value)} for ${name}.${field}.\nGive a finite number.`);
      }
    }
  }
  const tracks = numbers.flatMap((field) => {
    const end = to[field] ?? by[field];
    if (end === undefined && from[field] === undefined) return [];
    if (end === undefined || (to[field] !== undefined && by[field] !== undefined)) {
      throw new GameError(`The tween of ${name}.${field} needs one end.\nName the field in either \`to\` or \`by\`.`);
    }
    return [{ field, from: from[field] ?? null, end, relative: to[field] === undefined }];
  });
  if (tracks.length > 0) return tracks;
  throw new GameError(`The tween of "${name}" changes no field.\nName one in \`to\` or \`by\`.`);
}

/** Changes number fields of a component over time. Give it to a `Tween` to play. */
export function tween<F extends Fields>(component: Component<F>, options: NoInfer<TweenOptions<F>>): Timeline {
  checkComponent('tween()', component);
  checkOptions('tween()', options, ['to', 'by', 'from', 'seconds', 'ease', 'yoyo', ...PACING]);
  const { ease = 'linear', yoyo = false } = options;
  if (!EASINGS.has(ease)) {
    throw new GameError(`tween() knows no easing ${shown(ease)}.\n${suggest(String(ease), EASINGS.keys())}`);
  }
  const seconds = checkSeconds('The `seconds` of tween()', options.seconds);
  const tracks = tracksOf(component, options);
  return { kind: 'change', component: component.name, tracks, seconds, ease, yoyo, ...pacingOf('tween', options) };
}

/** A pause in a `sequence`. */
export function wait(seconds: number): Timeline {
  checkSeconds('The argument of wait()', seconds);
  return { kind: 'change', component: '', tracks: [], seconds, ease: 'linear', yoyo: false, ...pacingOf('wait', {}) };
}

export function checkTimeline(owner: string, value: unknown): Timeline {
  const kind = (value as Timeline | undefined)?.kind;
  if (kind === 'change' || kind === 'sequence' || kind === 'together') return value as Timeline;
  throw new GameError(`${owner} is ${shown(value)}.\nPass what tween(), sequence(), together() or wait() returns.`);
}

function isEndless(timeline: Timeline): boolean {
  return timeline.repeat === Infinity || (timeline.kind !== 'change' && timeline.parts.some(isEndless));
}

function group(kind: Group['kind'], parts: readonly Timeline[], pacing: Pacing): Group {
  if (!Array.isArray(parts) || parts.length === 0) {
    throw new GameError(`${kind}() got no list of timelines to play.\nWrite ${kind}([tween(…), tween(…)]).`);
  }
  checkOptions(`${kind}()`, pacing, PACING);
  const checked = parts.map((part, index) => checkTimeline(`Part ${index} of ${kind}()`, part));
  return { kind, parts: checked, ...pacingOf(kind, pacing) };
}

/** Plays timelines one after another. */
export function sequence(parts: readonly Timeline[], pacing: Pacing = {}): Timeline {
  const made = group('sequence', parts, pacing);
  const endless = parts.slice(0, -1).findIndex(isEndless);
  if (endless < 0) return made;
  throw new GameError(
    `Part ${endless} of sequence() repeats for ever, so the next would never start.\nPut it last, or use together().`,
  );
}

/** Plays timelines at once, and ends with the longest. */
export function together(parts: readonly Timeline[], pacing: Pacing = {}): Timeline {
  return group('together', parts, pacing);
}
