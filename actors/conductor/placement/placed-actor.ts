import { initialTransition, transition, type SnapshotFrom } from 'xstate';
import { placementMachine, type PlacementEvent } from '../../../machines/placement.ts';
import { WorkMeter } from './work-meter.ts';

type Snapshot = SnapshotFrom<typeof placementMachine>;

/** A split must take no more than this share of the time that one worker took. */
const SPLIT_GAIN = 0.9;
/** Work is light below this share of what is heavy. Between the two, an actor stays where it is. */
const LIGHT_SHARE = 1 / 3;

const [WHOLE, PARALLEL] = [false, true].map((parallel) => initialTransition(placementMachine, { parallel })[0]);

/** Input, the broadphase or an updater, with its measurements and the state of its placement machine. */
export class PlacedActor {
  /** One name for each range that it could be split into. */
  readonly names: readonly string[];
  readonly updater: { readonly name: string; readonly index: number } | undefined;
  readonly meter: WorkMeter;
  /** The workers that it has been given, started or not, and whether they all have. */
  workers: readonly string[] = [];
  news: 'started' | 'notStarted' | undefined;
  /** Whether its last move was asked for by a test. */
  forced = false;
  #snapshot: Snapshot;
  #wholeMsPerEntity = Infinity;

  constructor(names: readonly string[], updater?: PlacedActor['updater']) {
    this.names = names;
    this.updater = updater;
    this.meter = new WorkMeter(names.length > 1);
    this.#snapshot = names.length > 1 ? PARALLEL : WHOLE;
  }

  get state(): Snapshot['value'] {
    return this.#snapshot.value;
  }

  /** Gives whether its state has changed. */
  send(event: PlacementEvent): boolean {
    const { worker, ranges } = this.state;
    [this.#snapshot] = transition(placementMachine, this.#snapshot, event);
    const changed = worker !== this.state.worker || ranges !== this.state.ranges;
    if (changed) this.forced = event.type === 'forced';
    return changed;
  }

  /** Judges the last ticks. `hasRoom` says whether it could be given one more worker. */
  measure(heavyMs: number, hasRoom: boolean): boolean {
    const { meter } = this;
    const { worker, ranges } = this.state;
    meter.measure();
    const heavy = meter.workMs > heavyMs && (hasRoom || worker !== 'sharing');
    if (!heavy && worker === 'sharing' && this.#snapshot.context.forMoving === 0) return false;
    // While workers start, they take the time of those that run.
    if (ranges === 'whole') this.#wholeMsPerEntity = meter.msPerEntity;
    const splitPays =
      ranges === 'split'
        ? heavy && meter.msPerEntity < SPLIT_GAIN * this.#wholeMsPerEntity
        : this.names.length > 1 && hasRoom && meter.workMs > 2 * heavyMs;
    const weight = heavy ? 'heavy' : meter.workMs < LIGHT_SHARE * heavyMs ? 'light' : 'middling';
    return this.send({ type: 'measured', weight, splitPays });
  }
}
