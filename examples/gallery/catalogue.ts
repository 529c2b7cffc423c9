export interface Example {
  /** Also the name of its picture. */
  readonly folder: string;
  readonly title: string;
  readonly shows: string;
  readonly online?: boolean;
}

export const EXAMPLES: readonly Example[] = [
  {
    folder: 'arena',
    title: 'Arena',
    shows: 'A twin-stick shooter against flocks that are steered in parallel, with a statechart, and a HUD in React.',
  },
  {
    folder: 'horde',
    title: 'Last Lantern',
    shows: 'A survivors game against 20,000 solid, animated enemies, with prefabs, spatial queries and overlays.',
  },
  {
    folder: 'platformer',
    title: 'Foxglove',
    shows:
      'A platformer from Tiled, LDtk and Aseprite files, with a loading scene, sound, a pause menu and saved games.',
  },
  {
    folder: 'dig',
    title: 'Glimmerdeep',
    shows: 'Dig and build in a generated cave, with slopes, lights and shadows, bats that find their way, and rewind.',
  },
  {
    folder: 'quest',
    title: 'Hollowbell',
    shows:
      'A small RPG with menus, dialogue, an inventory, save slots and high scores, for keys, a gamepad or a phone.',
  },
  {
    folder: 'boxes',
    title: 'Boxes',
    shows: 'Rigid bodies on Rapier, as an actor of its own: stacks, a bridge, a motor and a spring.',
  },
  {
    folder: 'breakout',
    title: 'Breakout',
    shows: 'A whole game in a few short files, with contacts, a score and three scenes. The one to read first.',
  },
  {
    folder: 'tabletop',
    title: 'Tabletop',
    shows: 'Tokens to select, drag and long-press with mouse or touch, a chat field, and keys that can be rebound.',
  },
  {
    folder: 'split-screen',
    title: 'Split screen',
    shows: 'Two to four players race for gems on keys or gamepads, each with a camera of their own, or online.',
    online: true,
  },
  {
    folder: 'swarm',
    title: 'Swarm',
    shows: 'Up to 200,000 colliding boxes, with the time of a tick on each transport and the quadtree drawn over them.',
  },
  {
    folder: 'faults',
    title: 'Faults',
    shows: 'The arena, with a button to kill, hang or break each of its workers while you play on.',
  },
];
