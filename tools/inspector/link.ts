import type { Debugger } from '../../actors/conductor/debugger/index.ts';
import type { Conductor } from '../../actors/conductor/index.ts';
import type { InspectionCalls } from '../../actors/conductor/inspection-calls.ts';
import type { News } from '../../actors/conductor/inspection/index.ts';
import type { Engine } from '../../actors/hosts/browser/launch.ts';
import { INTERNALS, type EngineInternals } from '../../actors/hosts/browser/play.ts';
import { CONDUCTOR } from '../../actors/hosts/controls/controls.ts';
import type { Breakpoint, ChangeOrigin, EntityId, ValueId } from '../../actors/protocol/changes.ts';
import { callLater, through, type Call } from '../../actors/transports/calls.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Entity } from '../../src/core/values/entity.ts';
import type { Connection } from '../net/connection.ts';
import type { MatchClient } from '../net/match-client.ts';
import { TickLog } from './ticks.ts';

type OpenEngine = Engine & { readonly [INTERNALS]: EngineInternals; readonly [CONDUCTOR]: Call<Conductor> };

/** One part of the panel. It is refreshed only while it shows. */
export interface Part {
  readonly element: HTMLElement;
  refresh(news: News): Promise<void> | void;
}

export const OFFLINE_ONLY = { disabled: true, title: 'Online, the server leads the ticks' };

interface TimeControl {
  readonly element: HTMLElement;
  /** With `anyway`, also where the conductor has paused by itself. */
  pause(anyway?: boolean): Promise<void>;
  /** Goes to a tick, which is worked out from the one last asked for, or else from the present one. */
  seek(tickFrom: (tick: number) => number): void;
}

interface BreakpointControl {
  has(breakpoint: Breakpoint): boolean;
  toggle(breakpoint: Breakpoint): Promise<void>;
  check(): Promise<void>;
  forgetHit(): void;
}

/** What the panel's parts share: the way to the engine, and what the user has chosen. */
export class Link {
  readonly engine: OpenEngine;
  readonly log = new TickLog();
  /** The entity that the user has chosen, which stays so when it is despawned. */
  chosen: EntityId | undefined;
  /** Its number, while it is there. */
  selected: Entity | undefined;
  declare time: TimeControl;
  declare breakpoints: BreakpointControl;
  /** Shows why a value is so. */
  explain: (id: ValueId) => void = () => undefined;
  slowMs = 0;
  /** Shows an error of something that the user asked for, or with nothing, takes the last one away. */
  complain: (message?: string) => void = () => undefined;
  /** Asks for a refresh now, not at the next beat. */
  wake: () => void = () => undefined;

  constructor(engine: Engine) {
    this.engine = engine as OpenEngine;
  }

  /** It changes with a hot reload. */
  get game(): Game {
    return this.engine[INTERNALS].game;
  }

  /** Present in an online game. */
  get client(): MatchClient | undefined {
    return (this.engine[INTERNALS].online as Connection | undefined)?.client;
  }

  get conductor(): Call<Conductor> {
    return this.engine[CONDUCTOR];
  }

  readonly ask: Call<InspectionCalls> = callLater(() => through(this.conductor, 'inspect'));

  readonly debug: Call<Debugger> = through(this.ask, 'debug');

  choose(entity: EntityId | undefined): void {
    this.chosen = entity;
    this.selected = entity?.entity;
    this.wake();
  }

  /** Stops the game just after the stage that has made a change. Online it cannot stop within a tick, and goes to its end. */
  goTo({ tick, stage }: ChangeOrigin): Promise<void> {
    return this.act(async () => {
      await this.time.pause();
      await this.engine.seek(stage && this.client ? tick + 1 : tick);
      if (stage && !this.client) while ((await this.engine.stepStage()) !== stage);
    });
  }

  /** Does something that the user asked for, and shows its outcome. */
  async act(action: () => Promise<unknown>): Promise<void> {
    this.complain();
    await action().catch((error: Error) => this.complain(error.message));
    this.wake();
  }
}
