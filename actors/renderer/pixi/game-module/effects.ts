import type { Filter } from 'pixi.js';
import type { Entity } from '../../../../src/core/values/entity.ts';
import { rowOf } from '../../../../src/features/drawing/copy-rows.ts';
import type { DrawList } from '../../../../src/features/drawing/draw-list.ts';
import { layerRange } from '../../../../src/features/drawing/layer-range-fields.ts';
import type { Instance } from './binding.ts';

/** The filters and masks of one entity. */
export interface Effect {
  readonly filters: Filter[];
  readonly masks: Instance[];
}

export interface LayerEffect extends Effect {
  readonly space: number;
  readonly from: number;
  readonly to: number;
}

/** A frame's effects, by what they apply to. */
export interface Effects {
  readonly ofCameras: ReadonlyMap<Entity | null, Effect>;
  /** The widest first. */
  readonly ofLayers: readonly LayerEffect[];
  /** By the entity's id. */
  readonly ofEntities: ReadonlyMap<number, Effect>;
  /** The same by look, and by row in that look's section. */
  readonly ofRows: ReadonlyMap<string, ReadonlyMap<number, Effect>>;
}

export const filtersOf = ({ made }: Instance): Filter[] => [made as Filter | Filter[]].flat();

export function effectsOf(instances: readonly Instance[], list: DrawList | undefined): Effects {
  const all = new Map<Instance['record']['id'], Effect & { readonly entity: Entity }>();
  for (const instance of instances) {
    const { binding, record } = instance;
    if (binding.role === 'look') continue;
    const filters = binding.role === 'filter' ? filtersOf(instance).filter(({ enabled }) => enabled) : undefined;
    if (filters?.length === 0) continue;
    const effect = all.get(record.id) ?? { entity: record.entity, filters: [], masks: [] };
    all.set(record.id, effect);
    if (filters) effect.filters.push(...filters);
    else effect.masks.push(instance);
  }

  const ofCameras = new Map<Entity | null, Effect>();
  const ofLayers: LayerEffect[] = [];
  const ofEntities = new Map<number, Effect>();
  const ofRows = new Map<string, Map<number, Effect>>();
  const ranges = list?.drawn?.tables[layerRange.signature];
  for (const [id, effect] of all) {
    const range = ranges?.ids.indexOf(id) ?? -1;
    if (ranges && range >= 0) {
      const [from, to] = [ranges.values.from[range], ranges.values.to[range]] as number[];
      ofLayers.push({ ...effect, space: ranges.space[range], from, to });
    } else if (list?.cameras.some(({ now }) => now.entity === effect.entity)) {
      ofCameras.set(effect.entity, effect);
    } else {
      ofEntities.set(id, effect);
      for (const [look, map] of Object.entries(list?.drawn?.rowMaps ?? {})) {
        const row = rowOf(map, effect.entity);
        if (row >= 0) ofRows.set(look, (ofRows.get(look) ?? new Map<number, Effect>()).set(row, effect));
      }
    }
  }
  return { ofCameras, ofLayers: ofLayers.sort((a, b) => b.to - b.from - (a.to - a.from)), ofEntities, ofRows };
}
