import type { Actor } from '../../../src/core/updaters/actor.ts';
import type { Updater } from '../../../src/core/updaters/updater.ts';
import type { World } from '../../../src/core/world/world.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { Answer, Cue } from '../../protocol/cue.ts';
import { unpackError } from '../../protocol/errors.ts';
import { HangWatchdog } from '../../transports/hang-watchdog.ts';
import { Channels } from '../jobs/channels.ts';
import { DeclaredData } from '../jobs/declared-data.ts';
import type { InjectorSlot } from '../supervision/fault-injector.ts';

export interface Question {
  /** A digest of when it was asked and of what. */
  readonly key: string;
  readonly payload: unknown;
}

export interface ServiceClientOptions {
  readonly world: World;
  readonly host: ConductorHost;
  readonly injector: InjectorSlot;
  readonly deadlineMs: number;
  readonly development: boolean;
  /** `hopeless` says that the same question has failed each time it was tried. */
  failed(fault: Fault, hopeless: boolean): void;
}

const TRIES = 3;

/** Takes questions to one service, one at a time and outside any barrier, and holds the answers for a tick to take. */
export class ServiceClient {
  readonly actor: string;
  readonly #options: ServiceClientOptions;
  readonly #channels: Channels;
  readonly #declared: DeclaredData;
  readonly #watchdog: HangWatchdog;
  readonly #answers = new Map<string, unknown>();
  #open: readonly Question[] = [];
  /** The questions that the worker's copy of the world is new enough for. */
  #queue: Question[] = [];
  #underWay: { key: string; attempt: number; restores: number } | undefined;
  #attempts = 0;
  #restores = 0;
  #failures = { key: '', count: 0 };
  #waiter: (() => void) | undefined;
  #sending = false;
  #worked = false;

  constructor(service: Actor, options: ServiceClientOptions) {
    const { name, updater } = service;
    this.actor = name;
    this.#options = options;
    // Always copies, so that what a job reads holds still while the game goes on.
    this.#channels = new Channels(options.host, 'copied', (answer) => this.#take(answer));
    this.#declared = new DeclaredData(options.world, updater as Updater);
    const detail = `no answer came within ${options.deadlineMs} ms.\nLook for an endless loop. If it is only slow, raise \`deadlineMs\`.`;
    this.#watchdog = new HangWatchdog(options.deadlineMs, () => this.#fail(`hung: ${detail}`));
  }

  /** Whether it has had a job since this was last asked. */
  hasWorked(): boolean {
    const worked = this.#worked;
    this.#worked = this.#busy;
    return worked;
  }

  connect(): Promise<void> {
    return this.#channels.open([this.actor]);
  }

  async replace(): Promise<void> {
    this.#drop();
    await this.#channels.replace(this.actor);
    this.#wake();
  }

  /** Call between ticks, with the questions that are open. */
  ask(open: readonly Question[]): void {
    const { restores } = this.#options.world;
    if (restores !== this.#restores) {
      this.#restores = restores;
      this.#answers.clear();
      this.#queue = [];
    }
    if (open !== this.#open && this.#answers.size > 0) {
      const keys = new Set(open.map(({ key }) => key));
      for (const key of this.#answers.keys()) if (!keys.has(key)) this.#answers.delete(key);
    }
    this.#open = open;
    const channel = this.#channels.get(this.actor);
    if (this.#busy || !channel || this.#answered) return;
    this.#queue = open.filter(({ key }) => !this.#answers.has(key)).reverse();
    this.#declared.supply(channel.feed, 0, 0);
    this.#send();
  }

  answers(): [key: string, answer: unknown][] {
    return this.#restores === this.#options.world.restores ? [...this.#answers] : [];
  }

  /** Unless every open question has its answer, a promise for when it is worth calling `ask` again. */
  finished(): Promise<void> | undefined {
    if (this.#answered) return undefined;
    return new Promise((resolve) => (this.#waiter = resolve));
  }

  close(): void {
    this.#drop();
    this.#channels.close();
  }

  get #answered(): boolean {
    return this.#open.every(({ key }) => this.#answers.has(key));
  }

  get #busy(): boolean {
    return this.#underWay !== undefined;
  }

  /** A service on this thread answers from within its cue, and then this loop carries on by itself. */
  #send(): void {
    const { world, injector } = this.#options;
    this.#sending = this.#worked = true;
    for (let channel = this.#channels.get(this.actor); channel && !this.#busy && this.#queue.length > 0;) {
      const { key, payload } = this.#queue.pop() as Question;
      const attempt = ++this.#attempts;
      const cue: Cue = {
        tick: world.tick,
        stage: 'swap',
        attempt,
        job: 0,
        task: payload,
        guarded: this.#options.development,
      };
      cue.injected = injector.current?.faultFor(this.actor);
      this.#underWay = { key, attempt, restores: world.restores };
      channel.feed.seal(cue);
      channel.send(cue, this);
    }
    this.#sending = false;
    if (this.#busy) return this.#watchdog.feed();
    this.#watchdog.stop();
    this.#wake();
  }

  #take({ attempt, result, error }: Answer): void {
    const job = this.#underWay;
    if (job?.attempt !== attempt) return;
    if (error) return this.#fail(`threw: ${error.message}`, unpackError(error));
    this.#underWay = undefined;
    if (job.restores === this.#options.world.restores) this.#answers.set(job.key, result);
    else this.#queue = [];
    if (!this.#sending) this.#send();
  }

  #fail(deed: string, cause?: Error): void {
    const { actor } = this;
    const { world, failed } = this.#options;
    const key = this.#underWay?.key ?? '';
    this.#failures = { key, count: 1 + (key === this.#failures.key ? this.#failures.count % TRIES : 0) };
    this.close();
    const fault = new Fault(`The service "${actor}" ${deed}`, { actor, tick: world.tick }, cause);
    // Not from within the stage that may be running.
    queueMicrotask(() => failed(fault, this.#failures.count === TRIES));
  }

  #drop(): void {
    this.#underWay = undefined;
    this.#queue = [];
    this.#watchdog.stop();
  }

  #wake(): void {
    this.#waiter?.();
    this.#waiter = undefined;
  }
}
