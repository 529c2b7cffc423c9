import { createHash } from 'node:crypto';
import type { Simulation } from 'stagecue/node';

type Row = Record<string, unknown>;

/** A component's rows in brief. The digest covers every row, in the fields that `first` has. */
interface Rows {
  readonly count: number;
  readonly first: Row;
  readonly digest: string;
}

/** What a game can see of the world, by the public API alone, so that it does not hang on how the engine hashes. */
export interface State {
  readonly status: { tick: number; scene: string; overlays: readonly string[]; switchedOff: readonly string[] };
  readonly stores: Record<string, object>;
  readonly components: Record<string, Rows>;
}

/** The stores to read, and each component's fields. With no fields given, all that it has. */
export interface Names {
  readonly stores: string[];
  readonly components: [name: string, fields?: string[]][];
}

/** JSON would lose NaN, the infinities and -0. */
const exactJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) =>
    Object.is(item, -0) ? '-0' : typeof item === 'number' && !Number.isFinite(item) ? String(item) : item,
  );

function summarize(rows: Row[], fields = Object.keys(rows[0])): Rows {
  const known = rows.map((row) => Object.fromEntries(fields.map((field) => [field, row[field]])));
  const digest = createHash('sha256').update(exactJson(known)).digest('hex').slice(0, 16);
  return { count: rows.length, first: JSON.parse(exactJson(known[0] ?? {})), digest };
}

/** A later engine may have more fields, which are left out. */
export function namesIn({ stores, components }: State): Names {
  return {
    stores: Object.keys(stores),
    components: Object.entries(components).map(([name, { first }]) => [name, Object.keys(first)]),
  };
}

export async function readState(sim: Simulation, names: Names): Promise<State> {
  const { tick, scene, overlays, switchedOff } = await sim.status();
  const state: State = { status: { tick, scene, overlays, switchedOff }, stores: {}, components: {} };
  for (const name of names.stores) state.stores[name] = JSON.parse(exactJson(await sim.read(name)));
  for (const [name, fields] of names.components) state.components[name] = summarize(await sim.read(name), fields);
  return state;
}

export function changedBetween(before: State, after: State): string[] {
  const [was, is] = [before, after].map(({ stores, components }) => ({ ...stores, ...components }));
  return Object.keys(was).filter((name) => JSON.stringify(was[name]) !== JSON.stringify(is[name]));
}
