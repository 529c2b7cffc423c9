import { H, SHEET, png, xmlMap, type Folder } from './fixtures.ts';

export const member = (name: string, type: string, value: unknown, propertyType?: string) => ({
  name,
  type,
  value,
  propertyType,
});

/** A map, and the project that defines its classes. */
export const CLASSES: Folder = {
  'maps/classes.tmx': xmlMap(
    `<tileset firstgid="1" class="Night" tilewidth="16" tileheight="16"><image source="../sheet.png"/>
      <tile id="1" type="Coin"><properties><property name="worth" type="int" value="2"/></properties></tile></tileset>
    <group name="Rock" class="Walls"><layer name="Ground"><data encoding="csv">1,1,0,0</data></layer></group>
    <objectgroup name="Things">
      <object id="1" type="Coin"/>
      <object id="2" type="Coin"><properties>
        <property name="worth" type="int" value="9"/>
        <property name="glow" type="class" propertytype="Light"><properties><property name="color" type="color" value="#80ff0000"/></properties></property>
        <property name="lamps" type="list"><item type="class" propertytype="Light"/></property>
      </properties></object>
      <object id="3" gid="2"/>
      <object id="4" gid="2" type="Night"/>
    </objectgroup>`,
    'width="2" height="2" class="Night"',
  ),
  'game.tiled-project': {
    propertyTypes: [
      {
        ...{ name: 'Coin', type: 'class' },
        members: [
          ...[member('worth', 'int', 5), member('metal', 'string', 'Gold', 'Metal')],
          ...[member('sound', 'file', 'ding.wav'), member('glow', 'class', { radius: 8 }, 'Light')],
        ],
      },
      { name: 'Light', type: 'class', members: [member('color', 'color', '#ff102030'), member('radius', 'float', 1)] },
      { name: 'Metal', type: 'enum', storageType: 'string', values: ['Gold', 'Tin'] },
      { name: 'Night', type: 'class', members: [member('dark', 'bool', true)] },
      { name: 'Walls', type: 'class', members: [member('solid', 'bool', true)] },
    ],
  },
  'sheet.png': png(64, 32),
};

export const worldMap = (data: number[], more: object = {}) => ({
  ...{ type: 'map', width: 2, height: 1, tilewidth: 16, tileheight: 16 },
  tilesets: [{ firstgid: 1, source: '../shared.tsj' }],
  layers: [
    { id: 1, type: 'tilelayer', name: 'Ground', data },
    {
      id: 2,
      type: 'objectgroup',
      name: 'Things',
      objects: [{ id: 1, x: 4, y: 4, properties: [member('self', 'object', 1)] }],
    },
  ],
  ...more,
});

export const WORLD: Folder = {
  'all.world': {
    type: 'world',
    maps: [
      { fileName: 'maps/west.tmj', x: -32, y: 16, width: 32, height: 16 },
      { fileName: 'maps/east.tmj', x: 0, y: 16, width: 32, height: 16 },
    ],
  },
  'maps/west.tmj': worldMap([1, 0]),
  'maps/east.tmj': worldMap([1, H + 9], {
    tilesets: [
      { ...SHEET, name: 'own', image: '../sheet.png' },
      { firstgid: 9, source: '../shared.tsj' },
    ],
  }),
  'shared.tsj': { ...SHEET, type: 'tileset', name: 'shared' },
  'sheet.png': png(64, 32),
};
