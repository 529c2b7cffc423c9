import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { ActorPlacement } from '../../protocol/placement.ts';
import type { Channels } from '../jobs/channels.ts';

/** By then the first frame is drawn, which workers that start would hold up. */
const TICKS_BEFORE_SPARES = 4;

export interface SceneWorkersOptions {
  readonly placement: Pick<ActorPlacement, 'actorsOf' | 'roles'>;
  readonly channels: Pick<Channels, 'open'>;
  readonly host: Pick<ConductorHost, 'showActors'>;
}

/** Has as many workers started as the largest scene needs, and tells the host whose they are as scenes change. */
export class SceneWorkers {
  readonly #options: SceneWorkersOptions;
  #scene: string | undefined;
  #overlays: readonly string[] = [];
  #ticks = 0;

  constructor(options: SceneWorkersOptions) {
    this.#options = options;
  }

  show(scene: string, overlays: readonly string[]): void {
    if (scene === this.#scene && overlays === this.#overlays) return;
    const { placement, host } = this.#options;
    this.#scene = scene;
    this.#overlays = overlays;
    host.showActors([scene, ...overlays].flatMap((name, depth) => placement.actorsOf(name, depth > 0)));
  }

  tickEnded(): void {
    if (++this.#ticks === TICKS_BEFORE_SPARES) this.#start(undefined);
  }

  /** Starts at once what the current scene lacks, which would otherwise start stage by stage. */
  startMissing(): void {
    this.#start(this.#scene);
  }

  #start(scene: string | undefined): void {
    const { placement, channels } = this.#options;
    const cued = placement.actorsOf(scene).filter((actor) => placement.roles.get(actor) !== 'service');
    // One that does not start fails the first tick that needs it, and its supervisor then tries again.
    channels.open(cued).catch(() => undefined);
  }
}
