import { checkComponent, parseSignature, type AnyComponent } from '../../../../src/core/definitions/component.ts';
import { registry } from '../../../../src/core/definitions/registry.ts';
import { checkOptions, shown } from '../../../../src/errors/checks.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import type { DrawList } from '../../../../src/features/drawing/draw-list.ts';
import { drawnComponents } from '../../../../src/features/drawing/list-parts.ts';
import type { FrameData } from '../../frame/frame-builder.ts';
import type { PixiFrame } from '../extension-types.ts';
import { Binding, type BindingHost, type Instance, type Recipe, type Role } from './binding.ts';
import { EntityRecords } from './entity-records.ts';

/** All that the game's module has tied to components. */
export class Bindings implements BindingHost {
  stageReads = 0;
  readonly report: (error: unknown) => void;
  readonly #bindings: Binding[] = [];
  readonly #records = new Map<string, EntityRecords>();
  readonly #warned = new Set<string>();
  #list: DrawList | undefined;
  #stageVersion = '';

  constructor(report: (error: unknown) => void) {
    this.report = report;
  }

  add(role: Role, component: AnyComponent, create: Recipe['create'], hooks: Omit<Recipe, 'create'> = {}): void {
    const records = this.recordsOf(`stage.${role}()`, component);
    const owner = `stage.${role}(${component.name})`;
    if (typeof hooks === 'function')
      throw new GameError(`${owner} has a function as its hooks.\nWrite { update(made, fields) { … } }.`);
    checkOptions(owner, hooks, ['update', 'frame', 'destroy', ...(role === 'filter' ? [] : ['pane'])]);
    const recipe = { ...hooks, create };
    for (const [name, hook] of Object.entries(recipe)) {
      if (typeof hook === 'function' || (hook === undefined && name !== 'create')) continue;
      throw new GameError(`\`${name}\` of ${owner} is ${shown(hook)}.\nPass a function.`);
    }
    this.#bindings.push(new Binding(role, records, recipe, this));
  }

  recordsOf(owner: string, component: AnyComponent): EntityRecords {
    const { name, signature } = checkComponent(owner, component);
    let records = this.#records.get(signature);
    if (records) return records;
    if (!drawnComponents.in(registry).has(signature)) {
      throw new GameError(
        `${owner} was given ${name}, whose fields are not sent to the renderer.\n` +
          `Define it in the game as drawn(component('${name}', { … })).`,
      );
    }
    this.#records.set(signature, (records = new EntityRecords(component)));
    records.take(this.#list);
    return records;
  }

  /** Takes the entities of a frame's list. */
  take({ sorted, assets, screen }: FrameData): void {
    const version = `${assets.version} ${screen.surface.ratioX}`;
    if (version !== this.#stageVersion) this.drop(({ usesStage }) => usesStage);
    this.#stageVersion = version;
    if (sorted?.list === this.#list) return;
    this.#warnOfUnused();
    this.#list = sorted?.list;
    for (const records of this.#records.values()) records.take(this.#list);
  }

  /** Gives the instances that there are to draw, in the order of the module's calls. */
  advance(frame: PixiFrame): Instance[] {
    for (const binding of this.#bindings) binding.advance(frame);
    return this.#bindings.flatMap(({ instances }) => [...instances.values()].filter(({ made }) => made));
  }

  drop(which: (instance: Instance) => boolean): void {
    for (const binding of this.#bindings) binding.drop(which);
  }

  /** It goes by the list before, whose frames have let the module `read` what it wants. */
  #warnOfUnused(): void {
    for (const signature in this.#list?.drawn?.tables) {
      if (this.#records.has(signature) || this.#warned.has(signature)) continue;
      const [name] = parseSignature(signature);
      this.#warned.add(signature);
      console.warn(
        `${name} is \`drawn\`, but the game's \`pixi\` module makes nothing of it.\n` +
          `Call stage.look(${name}, …) or stage.filter there. Lights need drawLights(stage), and an entity with Lighting.`,
      );
    }
  }
}
