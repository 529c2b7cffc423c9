// A store of 5,000 records and 5,000 rows of a `data` field, of which a tick changes 20 each.
import { component, data, defineGame, store, updater, write } from 'stagecue';

const COUNT = 5000;
const CHANGES = 20;
const Market = store('Market', {
  goods: Array.from({ length: COUNT }, (_, n) => ({ name: `good ${n}`, price: n, sold: 0 })),
});
const Trader = component('Trader', { bag: data({ coins: 100, goods: [] as number[] }) });

const trade = updater('trade', {
  each: { trader: write(Trader) },
  uses: { market: write(Market) },
  run({ trader, market }, { entities, input, random }) {
    for (let n = 0; n < CHANGES; n++) {
      const [good, bag] = [Math.floor(COUNT * random()), trader.bag[entities[Math.floor(COUNT * random())]]];
      market.goods[good].sold += input.held('push') ? 2 : 1;
      bag.coins -= market.goods[good].price;
      if (bag.goods.push(good) > 4) bag.goods.shift();
    }
  },
});

const audit = updater('audit', {
  stage: 'late',
  each: { trader: Trader },
  uses: { market: Market },
  run({ trader, market }, { entities, tick, despawn }) {
    const e = entities[tick % COUNT];
    if (trader.bag[e].coins > 100 + market.goods[e].sold) despawn(e);
  },
});

export default defineGame({
  input: { push: ['Space'] },
  updaters: [trade, audit],
  scenes: { only: { setup: ({ spawn }) => void Array.from({ length: COUNT }, () => spawn(Trader())) } },
  start: 'only',
});
