// Edits to stores and data fields that immer alone would get wrong, or differently in different threads.
import { component, data, defineGame, past, store, updater, write } from 'stagecue';

const Bag = component('Bag', { items: data<{ name: string; uses: number }[]>([]) });
const Shop = store('Shop', { prices: { a: 1, b: 2 } as Record<string, number>, best: { name: 'axe', uses: 1 } });
const Seen = store('Seen', {
  orders: [] as string[],
  sold: [] as { name: string; uses: number }[],
  before: [] as number[],
});

const trade = updater('trade', {
  each: { bag: write(Bag) },
  uses: { shop: write(Shop), seen: write(Seen) },
  run({ bag, shop, seen }, { entities, tick }) {
    seen.orders.push(Object.keys(shop.prices).join(''));
    delete shop.prices.a;
    shop.prices.a = tick + 10;
    shop.best.uses++;
    seen.sold.push(shop.best);
    for (const e of entities) {
      if (e === 0) bag.items[e].push(shop.best);
      else bag.items[e] = [...bag.items[0]].reverse();
    }
  },
});

const watch = updater('watch', {
  uses: { shop: Shop, before: past(Shop), seen: write(Seen) },
  run({ shop, before, seen }) {
    seen.orders.push(Object.keys(shop.prices).join(''));
    seen.before.push(shop.prices.a - before.prices.a);
  },
});

export default defineGame({
  updaters: [trade, watch],
  scenes: { only: { setup: ({ spawn }) => void [spawn(Bag()), spawn(Bag())] } },
  start: 'only',
});
