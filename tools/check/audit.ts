import { parseSignature } from '../../src/core/definitions/component.ts';
import { installedFeatures, type Feature } from '../../src/core/feature-api/feature.ts';
import type { Step } from '../../src/core/feature-api/step.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Declared } from '../../src/core/updaters/access.ts';
import type { Actor } from '../../src/core/updaters/actor.ts';
import type { UpdaterContext } from '../../src/core/updaters/context.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { watchColumn, type Report } from './watch-columns.ts';
import { runWatchedStep } from './watch-step.ts';

/** Something that a game does which would let two runs of it differ. */
export interface Finding {
  /** The updater to blame, if it is known. */
  readonly updater?: string;
  readonly message: string;
}

const HOST_MATH =
  'sin cos tan asin acos atan atan2 exp log pow hypot cbrt sinh cosh tanh asinh acosh atanh expm1 log1p log2 log10';
const CLOCK_FIX = 'Count time with `tick` and `dt`.';
const RANDOM_FIX = "Use the context's `random`, which is seeded. An updater and a setup have it.";

type Host = Record<string, (...args: unknown[]) => unknown>;

/** Watches a game's code as it runs on this thread, for calls and accesses that the rules of determinism forbid. */
export class Audit {
  readonly findings: (Finding & { readonly stack: string })[] = [];
  readonly #seen = new Set<string>();
  readonly #restorers: (() => void)[] = [];
  #running: { readonly who: string; readonly updater?: string } | undefined;

  /** Call before the game is loaded, since it may keep a function such as `Math.sin` in a variable. */
  constructor() {
    for (const name of HOST_MATH.split(' ')) {
      this.#watch(Math, 'Math', name, "JavaScript engines round it differently: use `math` from 'stagecue'.");
    }
    this.#watch(Math, 'Math', 'random', RANDOM_FIX);
    for (const name of ['getRandomValues', 'randomUUID']) this.#watch(crypto, 'crypto', name, RANDOM_FIX);
    this.#watch(Date, 'Date', 'now', CLOCK_FIX);
    this.#watch(performance, 'performance', 'now', CLOCK_FIX);
    const RealDate = Date;
    globalThis.Date = new Proxy(RealDate, {
      construct: (target, args: [], newTarget) => {
        if (args.length === 0) this.#report('calls new Date()', CLOCK_FIX);
        return Reflect.construct(target, args, newTarget) as Date;
      },
    });
    this.#restorers.push(() => (globalThis.Date = RealDate));
  }

  close(): void {
    for (const restore of this.#restorers) restore();
  }

  /** The same game, with its calls and its accesses to columns watched. */
  readonly watchAll = (game: Game): Game => this.#watchGame(game, true);

  /** The same game, with only its calls watched, which hardly slows it. */
  readonly watchCalls = (game: Game): Game => this.#watchGame(game, false);

  #watchGame(game: Game, columns: boolean): Game {
    return {
      ...game,
      updaters: game.updaters.map((updater) => this.#watchUpdater(updater, columns)),
      actors: game.actors.map((actor) => this.#watchActor(actor, columns)),
      features: installedFeatures(game).map((feature) => ({
        ...this.#watchFeature(feature, columns),
        unlisted: !game.features.includes(feature),
      })),
      scenes: Object.fromEntries(
        Object.entries(game.scenes).map(([name, scene]) => [
          name,
          {
            ...scene,
            setup: (...given) => this.#during({ who: `The setup of scene "${name}"` }, () => scene.setup?.(...given)),
          },
        ]),
      ),
    };
  }

  #watch(object: object, owner: string, name: string, fix: string): void {
    const host = object as Host;
    const real = host[name];
    const own = Object.hasOwn(host, name);
    host[name] = (...args): unknown => {
      // Rapier reads the clock for its own profiler. If such a call does reach the game, the runs will differ.
      const profiling = this.#running && owner === 'performance' && new Error().stack?.includes('wasm://');
      if (!profiling) this.#report(`calls ${owner}.${name}`, fix);
      return real.apply(object, args);
    };
    this.#restorers.push(() => (own ? (host[name] = real) : delete host[name]));
  }

  #during<T>(running: { who: string; updater?: string }, work: () => T): T {
    this.#running = running;
    try {
      return work();
    } finally {
      this.#running = undefined;
    }
  }

  readonly #report: Report = (deed, fix, detail = '') => {
    const running = this.#running;
    if (!running || this.#seen.has(`${running.who} ${deed}`)) return;
    this.#seen.add(`${running.who} ${deed}`);
    const message = `${running.who} ${deed}${detail}.\n${fix}`;
    this.findings.push({ updater: running.updater, message, stack: new Error().stack ?? '' });
  };

  #watchFeature(feature: Feature, columns: boolean): Feature {
    const running = { who: `A step of feature "${feature.name}"` };
    const steps = feature.parts.steps.map((step): Step => ({
      ...step,
      run: (context) =>
        this.#during(running, () => (columns ? runWatchedStep(step, context, this.#report) : step.run(context))),
    }));
    return { ...feature, parts: { ...feature.parts, steps } };
  }

  #watchActor(actor: Actor, columns: boolean): Actor {
    const { updater, role } = actor;
    if (!updater || role === 'service') return actor;
    const start = async (context: never): Promise<unknown> => {
      const own = (await actor.start(context)) as { run?: Updater['run'] } | undefined;
      if (typeof own?.run === 'function')
        own.run = this.#watchUpdater({ ...updater, run: own.run.bind(own) }, columns).run;
      return own;
    };
    return { ...actor, start };
  }

  #watchUpdater(updater: Updater, columns: boolean): Updater {
    const running = { who: `Updater "${updater.name}"`, updater: updater.name };
    const run: Updater['run'] = (data, context) => {
      if (!columns) return this.#during(running, () => updater.run(data, context));
      const own = updater.parallel ? new Set(context.entities) : undefined;
      const views = Object.entries(data).map(([key, view]) => [
        key,
        this.#watchView(view, updater.accesses[key], own, context),
      ]);
      return this.#during(running, () => updater.run(Object.fromEntries(views) as typeof data, context));
    };
    return { ...updater, run };
  }

  #watchView(view: unknown, access: Declared, own: ReadonlySet<number> | undefined, { has }: UpdaterContext): unknown {
    const target = access.kind === 'write' || access.kind === 'past' ? access.target : access;
    if (target.kind !== 'component') return view;
    const rules = {
      component: target.name,
      writable: access.kind === 'write',
      own,
      has: (e: number) => has(e, target),
    };
    const columns = parseSignature(target.signature)[1].map(([field]) => [
      field,
      watchColumn((view as Record<string, unknown>)[field], field, rules, this.#report),
    ]);
    return Object.freeze(Object.fromEntries(columns) as object);
  }
}
