import { Animation, Sprite, Transform, atlas, defineGame, nameId, spriteSheet, store } from 'stagecue';

export const sheet = spriteSheet('sheet', 'grid.png', {
  frameWidth: 8,
  frameHeight: 6,
  margin: 1,
  spacing: 2,
  animations: { run: { frames: [2, 3, 4], fps: 20 }, die: { frames: [5], repeat: 1 } },
});
export const packed = atlas('packed', 'packed.xml', {
  image: 'grid.png',
  animations: { walk: { fps: 4, repeat: 2 }, back: { frames: ['walk_2', 0] } },
});
export const drawn = atlas('drawn', 'drawn.aseprite');

/** What the setup read of each atlas, as JSON. */
export const Seen = store('Seen', { sheet: '', packed: '', drawn: '' });

export default defineGame({
  start: 'only',
  scenes: {
    only: {
      assets: [sheet, packed, drawn],
      setup({ read, edit, spawn }) {
        for (const asset of [sheet, packed, drawn]) {
          const { frames, animations } = read(asset);
          Object.assign(edit(Seen), { [asset.name]: JSON.stringify({ frames, animations }) });
        }
        spawn(Transform(), Sprite({ image: sheet.id }), Animation({ name: nameId('run') }));
      },
    },
  },
});
