import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate';

export interface ChartTransition {
  /** A state's path. The machine's own is empty. */
  readonly from: string;
  readonly to: string;
  /** The event's type, which is empty for `always`. */
  readonly event: string;
  /** The event in words. */
  readonly trigger: string;
  readonly guards: readonly string[];
  readonly description: string;
}

/** Transitions between two children of one state. */
export interface Link {
  /** The children that they leave; none if they belong to the parent, and so leave any. */
  readonly sources: readonly ChartState[];
  readonly target: ChartState;
  readonly transition: ChartTransition;
}

/** A transition that needs no arrow, and is written inside its state. */
export interface Remark {
  readonly text: string;
  readonly transition: ChartTransition;
}

export interface ChartState {
  readonly key: string;
  readonly path: string;
  readonly type: AnyStateNode['type'];
  readonly description: string;
  readonly notes: readonly string[];
  readonly children: readonly ChartState[];
  readonly initial?: ChartState;
  readonly links: Link[];
  readonly remarks: Remark[];
}

/** Lines to write in states, by a state's path or its id. */
export type Notes = Readonly<Record<string, readonly string[]>>;

/** The same transition from this many siblings is drawn once. */
const FOLD_FROM = 4;

const pathOf = (node: AnyStateNode): string => node.path.join('.');
const lineage = (node: AnyStateNode): AnyStateNode[] => (node.parent ? [...lineage(node.parent), node] : [node]);

function nameOf(guard: unknown): string {
  if (typeof guard === 'string') return guard;
  const { type, name, guards, stateValue } = guard as Record<string, unknown>;
  if (Array.isArray(guards)) return name === 'not' ? `not ${nameOf(guards[0])}` : guards.map(nameOf).join(` ${name} `);
  if (stateValue) return `in ${typeof stateValue === 'string' ? stateValue : JSON.stringify(stateValue)}`;
  return String(type ?? (name && name !== 'guard' ? name : '…'));
}

function triggerOf({ eventType, source }: AnyTransitionDefinition): string {
  const delayed = source.after.find((other) => other.eventType === eventType);
  if (delayed) return `after ${delayed.delay}`;
  if (eventType.startsWith('xstate.done.')) return 'done';
  if (eventType.startsWith('xstate.error.')) return 'error';
  if (eventType.startsWith('xstate.snapshot.')) return 'snapshot';
  return eventType === '*' ? 'any event' : eventType || 'always';
}

function transitionsOf(node: AnyStateNode): [ChartTransition, AnyStateNode | undefined, acts: boolean][] {
  return [...node.transitions.values(), node.always ?? []].flatMap((choices: AnyTransitionDefinition[]) => {
    const found = new Map<AnyStateNode | undefined, [ChartTransition, AnyStateNode | undefined, boolean]>();
    choices.forEach((choice, index) => {
      const fallback = index > 0 ? ['else'] : [];
      for (const target of choice.target?.length ? choice.target : [undefined]) {
        const transition = {
          from: pathOf(node),
          to: pathOf(target ?? node),
          event: choice.eventType,
          trigger: triggerOf(choice),
          guards: [...(found.get(target)?.[0].guards ?? []), ...(choice.guard ? [nameOf(choice.guard)] : fallback)],
          description: choice.description ?? '',
        };
        found.set(target, [transition, target, choice.actions.length > 0]);
      }
    });
    const all = [...found.values()];
    // Guards that only choose between actions say nothing about where the machine goes.
    if (all.length === 1 && choices.some((choice) => !choice.guard)) all[0][0] = { ...all[0][0], guards: [] };
    return all;
  });
}

export function labelOf({ trigger, guards }: ChartTransition): string {
  return guards.length > 0 ? `${trigger} [${guards.join(' or ')}]` : trigger;
}

function fold({ links, path }: ChartState): void {
  const groups = new Map<string, Link[]>();
  links.forEach((link, index) => {
    const { event, to, guards, from } = link.transition;
    const key = from === link.sources[0]?.path ? JSON.stringify([event, to, guards]) : String(index);
    groups.set(key, [...(groups.get(key) ?? []), link]);
  });
  const folded = [...groups.values()].flatMap((group) => {
    if (group.length < FOLD_FROM) return group;
    const [{ target, transition }] = group;
    return { sources: group.flatMap((link) => link.sources), target, transition: { ...transition, from: path } };
  });
  links.splice(0, links.length, ...folded);
}

/** A remark that many siblings share is written once, in their parent. */
function hoistRemarks({ children, remarks, path }: ChartState): void {
  for (const { text, transition } of children.flatMap((child) => child.remarks)) {
    const indexIn = (child: ChartState): number => child.remarks.findIndex((remark) => remark.text === text);
    const sharing = children.filter((child) => indexIn(child) >= 0);
    if (sharing.length < FOLD_FROM) continue;
    for (const child of sharing) child.remarks.splice(indexIn(child), 1);
    const where = among(sharing, children);
    remarks.push({ text: `${text}, in ${where}`, transition: { ...transition, from: path, to: path } });
  }
}

function among(some: readonly ChartState[], all: readonly ChartState[]): string {
  const keys = (list: readonly ChartState[]): string => list.map(({ key }) => key).join(', ');
  const rest = all.filter((state) => !some.includes(state));
  if (some.length === 0 || rest.length === 0) return 'any state';
  return rest.length < some.length ? `any state but ${keys(rest)}` : keys(some);
}

/** What a diagram shows of a machine. An arrow joins siblings: one that crosses levels joins their ancestors. */
export function readChart(machine: AnyStateMachine, notes: Notes = {}): ChartState {
  const states = new Map<AnyStateNode, ChartState>();
  const stateOf = (node: AnyStateNode): ChartState => states.get(node) as ChartState;
  const read = (node: AnyStateNode): ChartState => {
    const children = Object.values<AnyStateNode>(node.states).map(read);
    const noted = [pathOf(node), node.id].find((key) => Object.hasOwn(notes, key));
    states.set(node, {
      key: node.key,
      path: pathOf(node),
      type: node.type,
      description: node.description ?? '',
      notes: noted === undefined ? [] : notes[noted],
      children,
      initial: node.type === 'compound' ? states.get(node.initial.target[0]) : undefined,
      links: [],
      remarks: [],
    });
    return stateOf(node);
  };
  const root = read(machine.root);

  for (const [node, state] of states) {
    for (const [transition, target, acts] of transitionsOf(node)) {
      const label = labelOf(transition);
      const remark = (text: string): unknown => state.remarks.push({ text, transition });
      if (!target) {
        remark(`${acts ? 'on' : 'ignores'} ${label}`);
        continue;
      }
      const [leaving, entering] = [lineage(node), lineage(target)];
      const fork = entering.findIndex((ancestor, depth) => ancestor !== leaving[depth]);
      if (target === node) remark(`↻ ${label}`);
      else if (fork < 0 || entering[fork - 1].type === 'parallel') remark(`${label} → ${transition.to || root.key}`);
      else {
        const sources = leaving.slice(fork, fork + 1).map(stateOf);
        stateOf(entering[fork - 1]).links.push({ sources, target: stateOf(entering[fork]), transition });
      }
    }
  }
  states.forEach(fold);
  states.forEach(hoistRemarks);
  return root;
}

/** What an arrow's ends leave unsaid: which states a shared transition leaves, and ends that lie deeper. */
export function detailsOf({ sources, target, transition }: Link, parent: ChartState): string[] {
  const within = (path: string, state: ChartState): string => path.slice(state.path.length + 1);
  const details: string[] = [];
  if (sources.length === 1) {
    if (transition.from !== sources[0].path) details.push(`from ${within(transition.from, sources[0])}`);
  } else {
    const others = parent.children.filter((child) => child !== target);
    details.push(`from ${among(sources, others)}`);
  }
  if (transition.to !== target.path) details.push(`to ${within(transition.to, target)}`);
  return details;
}
