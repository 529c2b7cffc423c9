import type { AnyComponent } from '../../core/definitions/component.ts';
import { ExtensionPoint } from '../../core/definitions/extension-point.ts';
import type { Registry } from '../../core/definitions/registry.ts';
import type { Entity } from '../../core/values/entity.ts';
import type { World } from '../../core/world/world.ts';
import type { DrawList } from './draw-list.ts';

/** Makes a reader of a part of the draw list that is no look's section. It is given the list's cameras, and creates no table. */
type WatchPart = (world: World, registry: Registry) => (cameras: readonly Entity[]) => Partial<DrawList>;

export const listParts = new ExtensionPoint<WatchPart>('parts of the draw list');

/** Has an entry in a game that was given a `pixi` module. */
export const pixiModules = new ExtensionPoint<true>('pixi modules');

export const drawnComponents = new ExtensionPoint<AnyComponent>('drawn components');
