import type { Emission } from '../../../src/core/definitions/event.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import { checkWhole } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Backup } from '../../protocol/conductor-host.ts';
import type { Parting, Start, ToClient, ToServer } from '../../protocol/match.ts';
import { readToClient, writeToServer } from '../../protocol/match-wire.ts';
import type { ClientCalls, ClientNews, ClientStats, MatchLink } from '../../protocol/online.ts';
import type { Call } from '../../transports/calls.ts';
import type { Timing } from '../../protocol/conductor-host.ts';
import { REAL_TIME } from '../tick/clock.ts';
import { openSnapshot, recordingOf } from '../time-travel/saved-files.ts';
import { AssetKeeper } from './asset-keeper.ts';
import { LoadFailures } from './load-failures.ts';
import { MatchSources } from './match-sources.ts';
import type { MatchHost, MatchParts } from './parts.ts';
import { Predictor, type Outcome } from './predictor.ts';
import { ServerClock } from './server-clock.ts';
import { Timeline } from './timeline.ts';

/** A client that is further behind than this asks for a snapshot. */
const MAX_BEHIND_SECONDS = 3;
/** The ids of a conductor's syncs start at a multiple of this, so that it takes no answer to an earlier conductor's. */
const SYNCS_A_CONDUCTOR = 2 ** 20;
/** How often the host hears that the conductor is sound, if it has no input to hear of. */
const BACKUP_TICKS = 15;

export interface ClientOptions {
  readonly inputDelay: number;
  readonly maxFileBytes: number;
}

/** A client's conductor: it asks the server for a start, and from there on feeds the predictor and sends its input. */
export class Client implements ClientCalls {
  readonly #parts: MatchParts;
  readonly #host: MatchHost;
  readonly #options: ClientOptions;
  readonly #timing: Timing;
  readonly #timeline = new Timeline();
  readonly #clock: ServerClock;
  readonly #sources: MatchSources;
  readonly #predictor: Predictor;
  readonly #assets: AssetKeeper;
  readonly #failures: LoadFailures;
  /** The timeline changes only between frames, so what comes during one waits here. */
  readonly #inbox: ToClient[] = [];
  #work: Promise<void> = Promise.resolve();
  /** Whether there is a socket, once the host has said. */
  #open: boolean | undefined;
  /** `starting` has had its answer, and has yet to take it up. */
  #phase: 'resting' | 'syncing' | 'starting' | 'playing' | 'ended' = 'resting';
  /** Whether the clock runs. Until it first has, the game is about to be resumed. */
  #active = true;
  #sync = { id: 0, sentAt: 0 };
  #parted: (Parting & { readonly recording: Uint8Array }) | undefined;
  #joined: { resolve(): void; reject(error: unknown): void } | undefined;
  #viewer: number | undefined;
  #leastBehind = 0;
  #sent = 0;
  #backedUp = { tick: -Infinity, consumed: 0 };

  constructor(parts: MatchParts, host: MatchHost, options: ClientOptions) {
    const { world, game, engine, playback, services } = (this.#parts = parts);
    this.#host = host;
    this.#options = options;
    this.#timing = host.timing ?? REAL_TIME;
    this.#clock = new ServerClock(1000 / game.tickRate);
    this.#sources = new MatchSources(parts, {
      leads: () => false,
      peek: () => this.#timeline.at(world.tick),
      take: () => this.#timeline.use(world.tick),
      sampling: () => this.#phase === 'playing' && !this.#predictor.correcting && this.#sources.input.player !== null,
      sampled: (change) => {
        const tick = world.tick + options.inputDelay;
        this.#timeline.addOwn(tick, change);
        this.#send({ type: 'input', tick, change });
      },
    });
    this.#predictor = new Predictor(parts, this.#timeline);
    this.#assets = new AssetKeeper(parts);
    this.#failures = new LoadFailures(parts.loadResults);
    if (services) services.silent = true;
    engine.runDue = (due, done): void => this.#inTurn(() => this.#frame(due, done));
    engine.clock.onActive = (active): void => this.#setActive(active);
    playback.beforePause = (): Promise<void> => (engine.clock.stop(), this.idle());
  }

  /** Resolves once the world is the server's. */
  async setUp(): Promise<void> {
    const { earlier, open } = await this.#link('attach');
    const joined = new Promise<void>((resolve, reject) => (this.#joined = { resolve, reject }));
    this.#sync.id = earlier * SYNCS_A_CONDUCTOR;
    if (this.#open ?? open) this.opened();
    await joined;
    this.#backUp();
  }

  /** Call before `setUp`, if an earlier conductor has told the host's listeners of the ticks before `untold`. */
  inherit({ devices }: Backup, untold: number): void {
    if (devices) this.#parts.devices.state.restore(deepFreeze(devices));
    this.#predictor.output.takeOver(this.#host.unheard ?? 0, untold);
  }

  send(emission: Emission): void {
    if (!this.#predictor.output.playLocally(emission)) this.#sources.input.send(emission);
    this.#sent++;
  }

  opened(): void {
    this.#open = true;
    if (this.#joined || this.#predictor.started) this.#askToStart();
  }

  closed(): void {
    this.#open = false;
    if (this.#phase !== 'ended') this.#phase = 'resting';
  }

  abandon(message: string): void {
    this.#joined?.reject(new GameError(message));
  }

  receive(bytes: Uint8Array): void {
    const message = readToClient(bytes);
    const now = this.#timing.now();
    if (message.type === 'pong') return this.#clock.pong(message.id, message.clock, now);
    if (message.type === 'start') {
      if (this.#phase !== 'syncing' || message.id !== this.#sync.id) return;
      this.#phase = 'starting';
      this.#clock.restart(this.#sync.sentAt, message.clock, now);
    }
    if (this.#phase !== 'starting' && this.#phase !== 'playing') return;
    this.#inbox.push(message);
    if (message.type === 'start') this.#inTurn(() => this.#readInbox());
    // It has never been resumed, or it has faulted.
    else if (!this.#joined && this.#parts.engine.state !== 'running' && this.#isFarBehind()) this.#setActive(false);
  }

  view(player: number): void {
    this.#viewer = checkWhole('The player to watch', player, 0, this.#parts.game.input.players - 1);
    this.#predictor.output.viewer = this.#sources.input.player ?? player;
  }

  stats(): ClientStats {
    const { confirmed, lateInputs } = this.#timeline;
    const { roundTripMs } = this.#clock;
    return { tick: this.#parts.world.tick, confirmed, roundTripMs, lateInputs, ...this.#predictor.counts };
  }

  async idle(): Promise<void> {
    for (let work; work !== this.#work;) await (work = this.#work);
  }

  get #link(): Call<MatchLink> {
    return this.#host.online as Call<MatchLink>;
  }

  #send(message: ToServer): void {
    this.#link('send', writeToServer(message)).catch(() => undefined);
  }

  #tell(news: ClientNews): void {
    this.#link('tell', news).catch(() => undefined);
  }

  #inTurn(work: () => Promise<void>): void {
    this.#work = this.#work.then(work).catch((error: unknown) => {
      if (this.#joined) this.#joined.reject(error);
      else this.#parts.engine.send({ type: 'fault', error });
    });
  }

  get #secondsBehind(): number {
    const { world, game } = this.#parts;
    return Math.max(0, this.#clock.target(this.#timing.now()) - world.tick) / game.tickRate;
  }

  /** Counted from the nearest that it has been since its start, or a snapshot that is slow to come would only lead to another. */
  #isFarBehind(): boolean {
    const behind = this.#secondsBehind;
    this.#leastBehind = Math.min(this.#leastBehind, behind);
    return behind - this.#leastBehind > MAX_BEHIND_SECONDS;
  }

  #setActive(active: boolean): void {
    if (active === this.#active || this.#phase === 'ended') return;
    this.#active = active;
    if (active) return void (this.#phase === 'resting' && this.#askToStart());
    if (!this.#joined) this.#rest();
  }

  #rest(): void {
    this.#phase = 'resting';
    this.#send({ type: 'rest' });
    this.#tell({ type: 'resting' });
  }

  #askToStart(reason: 'joining' | 'behind' | 'parted' = 'joining'): void {
    if (!this.#open || this.#phase === 'ended') return;
    if (!this.#active && !this.#joined) return this.#rest();
    this.#phase = 'syncing';
    const id = ++this.#sync.id;
    this.#tell({ type: 'syncing', reason });
    this.#inTurn(async () => {
      await this.#readInbox();
      if (this.#phase !== 'syncing' || id !== this.#sync.id) return;
      const parted = this.#parted && { tick: this.#parted.tick, pieces: this.#parted.pieces };
      const goesOn = this.#predictor.inStep && !parted && this.#secondsBehind <= MAX_BEHIND_SECONDS;
      this.#sync.sentAt = this.#timing.now();
      this.#send({ type: 'sync', id, have: goesOn ? this.#timeline.confirmed : undefined, parted });
    });
  }

  async #readInbox(): Promise<void> {
    for (let message; (message = this.#inbox.shift());) {
      if (message.type === 'start') await this.#start(message);
      else if (message.type === 'ticks') {
        this.#timeline.confirm(message.ticks, message.end);
        this.#failures.logIn(message.ticks);
      }
    }
  }

  async #start({ id, player, snapshot, earlier, parted: pieces = [] }: Start): Promise<void> {
    const { world, game } = this.#parts;
    const { input } = this.#sources;
    this.#predictor.output.viewer = player ?? this.#viewer ?? 0;
    if (snapshot) await this.#predictor.jumpTo(await openSnapshot(world, game, snapshot, this.#options.maxFileBytes));
    this.#failures.logStanding();
    const taken = snapshot && player !== null ? this.#sources.taken.past.value[player] : undefined;
    const lost = this.#timeline.seat((input.player = player), earlier, taken);
    input.resend();
    this.#leastBehind = this.#secondsBehind;
    if (snapshot && this.#parted) {
      this.#tell({ type: 'healed', tick: this.#parted.tick, pieces, recording: this.#parted.recording });
      this.#parted = undefined;
    }
    this.#joined?.resolve();
    this.#joined = undefined;
    // The socket may have closed while the snapshot's assets were loading.
    if (this.#phase !== 'starting' || id !== this.#sync.id) return;
    this.#phase = 'playing';
    for (const change of lost) this.#send({ type: 'input', tick: this.#timeline.confirmed, change });
    this.#tell({ type: 'synced', player });
    this.#tellAssets(true);
    if (!this.#active) this.#rest();
  }

  async #frame(due: number, done: () => void): Promise<void> {
    const { world, engine } = this.#parts;
    await this.#readInbox();
    if (engine.state !== 'running') return;
    if (this.#phase === 'playing' && this.#isFarBehind()) this.#askToStart('behind');
    if (this.#predictor.inStep && this.#phase !== 'ended') {
      const now = this.#timing.now();
      const id = this.#phase === 'playing' ? this.#clock.ping(now) : undefined;
      if (id !== undefined) this.#send({ type: 'ping', id });
      const count = this.#clock.steer(now, world.tick + this.#options.inputDelay, due);
      engine.clock.pace = this.#clock.pace;
      // A client that is far behind is about to jump, so it does not start to catch up.
      this.#take(await this.#predictor.advance(this.#isFarBehind() ? due : count, due));
      if (this.#predictor.scenesAreFinal) this.#assets.free();
      if (this.#phase === 'playing') this.#tellAssets(false);
      this.#backUp();
    }
    done();
  }

  #take({ parted, ended }: Outcome): void {
    if (ended) {
      this.#phase = 'ended';
      this.#tell({ type: 'ended', result: ended.result });
    } else if (parted && !this.#parted) {
      this.#parted = { ...parted, recording: recordingOf(this.#parts.history, this.#parts.game) };
      this.#askToStart('parted');
    }
  }

  #tellAssets(again: boolean): void {
    const ids = this.#assets.news(again);
    if (ids) this.#send({ type: 'assets', ids });
  }

  /** The server has the world, so a conductor that takes over needs only the devices' state and the input since. */
  #backUp(): void {
    const { tick } = this.#parts.world;
    const consumed = [this.#parts.devices.consumed, this.#sent] as const;
    const backedUp = { tick, consumed: consumed[0] + consumed[1] };
    if (backedUp.consumed === this.#backedUp.consumed && tick < this.#backedUp.tick + BACKUP_TICKS) return;
    this.#backedUp = backedUp;
    this.#host.keep?.({
      inputs: [],
      tick,
      end: tick,
      revision: 0,
      consumed,
      devices: this.#parts.devices.state.now.value,
    });
  }
}
