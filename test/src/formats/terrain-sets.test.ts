import { expect, it } from 'vitest';
import { SHEET, mapIn, png, smallMap, xmlMap } from './fixtures.ts';

const image = { 'sheet.png': png(64, 32) };
const fromJson = (tileset: object) =>
  mapIn({ ...smallMap({ data: [1, 0, 0, 0] }, { tilesets: [{ ...SHEET, ...tileset }] }), ...image });
const fromXml = (body: string) =>
  mapIn({
    'map.tmx': xmlMap(
      `<tileset firstgid="1" tilewidth="16" tileheight="16"><image source="sheet.png"/>${body}</tileset>`,
    ),
    ...image,
  });

async function expectSets(xml: string, json: object, expected: object[]): Promise<void> {
  for (const map of [await fromXml(xml), await fromJson(json)]) {
    expect(map.tilesets[0].terrainSets).toEqual(expected);
    expect(map.unsupported).toEqual([]);
  }
}

it('reads terrain sets with the probabilities of their terrains and tiles', async () => {
  const wangid = [0, 1, 0, 2, 0, 2, 0, 1];
  const terrains = [
    { name: 'grass', probability: 1 },
    { name: 'sand', probability: 0.5 },
  ];
  await expectSets(
    `<tile id="3" probability="0.25"/><wangsets><wangset name="Ground" type="corner" tile="-1">
      <wangcolor name="grass" color="#00ff00" tile="-1"/><wangcolor name="sand" probability="0.5"/>
      <wangtile tileid="3" wangid="${wangid}"/><wangtile tileid="4" wangid="${wangid}"/></wangset></wangsets>`,
    {
      tiles: [{ id: 3, probability: 0.25 }],
      wangsets: [
        { name: 'Ground', type: 'corner', colors: terrains, wangtiles: [3, 4].map((tileid) => ({ tileid, wangid })) },
      ],
    },
    [
      {
        name: 'Ground',
        type: 'corner',
        terrains,
        tiles: [0.25, 1].map((probability, i) => ({ id: 3 + i, terrains: wangid, probability })),
      },
    ],
  );
});

it('joins the edge and corner colours of a set from before version 1.5', async () => {
  const terrains = ['road', 'grass'].map((name) => ({ name, probability: 1 }));
  await expectSets(
    `<wangsets><wangset name="Old"><wangedgecolor name="road"/><wangcornercolor name="grass"/>
      <wangtile tileid="2" wangid="0x10000001"/></wangset></wangsets>`,
    {
      wangsets: [
        {
          name: 'Old',
          edgecolors: [terrains[0]],
          cornercolors: [terrains[1]],
          wangtiles: [{ tileid: 2, wangid: [1, 0, 0, 0, 0, 0, 0, 1] }],
        },
      ],
    },
    [{ name: 'Old', type: 'mixed', terrains, tiles: [{ id: 2, terrains: [1, 0, 0, 0, 0, 0, 0, 2], probability: 1 }] }],
  );
});

it('makes a corner set of the terrains from before version 1.5', async () => {
  const terrains = ['grass', 'sand'].map((name) => ({ name, probability: 1 }));
  await expectSets(
    '<terraintypes><terrain name="grass"/><terrain name="sand"/></terraintypes><tile id="5" terrain="0,1,,1"/>',
    { terrains, tiles: [{ id: 5, terrain: [0, 1, -1, 1] }] },
    [
      {
        name: 'Terrains',
        type: 'corner',
        terrains,
        tiles: [{ id: 5, terrains: [0, 2, 0, 2, 0, 0, 0, 1], probability: 1 }],
      },
    ],
  );
});

it('leaves out a damaged set with a note', async () => {
  const map = await fromJson({ wangsets: [{ name: 'Bad', wangtiles: [{ tileid: 0, wangid: [9] }] }] });
  expect(map.tilesets[0].terrainSets).toBeUndefined();
  expect(map.unsupported).toEqual([expect.stringMatching(/left out, because "wangid" of a tile of terrain set "Bad"/)]);
});
