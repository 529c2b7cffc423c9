import type { FrameEvent } from '../../../machines/frame.ts';

type News = Record<'cued' | 'answered', FrameEvent>;

/** A tree with a node for each list of actors that a barrier has waited for. */
export interface NewsNode {
  news?: News;
  readonly longer: Map<string, NewsNode>;
}

/** The frame machine's events for a barrier. They are the same objects whenever the actors are the same. */
export function newsOf(root: NewsNode, jobs: readonly { readonly actor: string }[]): News {
  let node = root;
  for (let n = 0; n < jobs.length; n++) {
    const { actor } = jobs[n];
    if (!node.longer.has(actor)) node.longer.set(actor, { longer: new Map() });
    node = node.longer.get(actor) as NewsNode;
  }
  if (node.news) return node.news;
  const actors = jobs.map(({ actor }) => actor);
  return (node.news = { cued: { type: 'cued', actors }, answered: { type: 'answered', actors } });
}
