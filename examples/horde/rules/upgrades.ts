const ARMS = {
  spark: 'Sparks fly at\nthe nearest foes',
  sickle: 'Blades circle you',
  bell: 'A peal throws\nthe horde back',
  star: 'Stars fall on\nthe crowd',
  ember: 'Your footsteps\nburn',
};

/** Each name is also a frame of the atlas. */
export const UPGRADES = {
  ...ARMS,
  lens: 'Every weapon\nreaches wider',
  oil: 'Every weapon\nfires sooner',
  boots: 'You run faster',
  lodestone: 'Gems come\nfrom further off',
  vigour: 'You heal\nas you go',
};

export type Upgrade = keyof typeof UPGRADES;
export type Ranks = Readonly<Record<Upgrade, number>>;

export const NAMES = Object.keys(UPGRADES) as Upgrade[];
export const TOP_RANK = 5;
export const TOP_LEVEL = TOP_RANK * NAMES.length;
export const FIRST_RANKS = Object.fromEntries(NAMES.map((name) => [name, Number(name === 'spark')])) as Ranks;

export const HERO = { radius: 6, reach: 7.5, mass: 40, health: 100 };

export const speedOf = ({ boots }: Ranks): number => 100 + 12 * boots;
export const pullOf = (ranks: Ranks): number =>
  NAMES.reduce((reach, name) => reach + 4 * ranks[name], 56 + 40 * ranks.lodestone);
export const healingOf = ({ vigour }: Ranks): number => 0.8 * vigour;

/** The experience that it takes to leave a level. */
export const costOf = (level: number): number => Math.round(320 / (1 + 40 / (level * level)));

/** Up to three different upgrades that have a rank left. The first is a weapon, while there is one. */
export function drawOffer(ranks: Ranks, random: () => number): Upgrade[] {
  const open = NAMES.filter((name) => ranks[name] < TOP_RANK);
  const draw = (names: Upgrade[]): Upgrade[] => names.splice(Math.floor(random() * names.length), 1);
  const first = draw(open.filter((name) => name in ARMS));
  const rest = open.filter((name) => name !== first[0]);
  return [...first, ...draw(rest), ...draw(rest), ...draw(rest)].slice(0, 3);
}
