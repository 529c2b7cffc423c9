import { BackdropBlurFilter, OutlineFilter } from 'pixi-filters';
import { AlphaFilter, ColorMatrixFilter, Container, Graphics, MeshPlane, Text, Texture } from 'pixi.js';
import { Line, NineSlice, Polygon, RepeatingSprite } from 'stagecue';
import drawLights from 'stagecue/lights/pixi';
import type { PixiStage } from 'stagecue/worker';
import * as own from './drawn-components.ts';

// The rig has no game, whose imports would tell this thread which looks there are to measure.
Object.assign(globalThis, { Line, NineSlice, Polygon, RepeatingSprite });

const square = (color: number, size = 20) => new Graphics().rect(-size / 2, -size / 2, size, size).fill(color);

function addLooks(stage: PixiStage): void {
  stage.look(own.Block, ({ color }) => square(color));
  stage.look(own.Plot, () => Object.assign(new Graphics(), { updates: 0 }), {
    update: (plot, { points }) =>
      plot
        .clear()
        .poly([...points])
        .rect(0, 40, ++plot.updates, 1)
        .fill(0xff0000),
  });
  stage.look(own.Banner, ({ image }) => new MeshPlane({ texture: stage.texture(image) ?? Texture.EMPTY }));
  stage.look(own.Porthole, () => {
    const mask = square(0, 10);
    return new Container({ children: [square(0xff0000, 40), mask], mask });
  });
  stage.look(own.Caption, ({ value }) => new Text({ text: value, style: { fill: 0xff0000 } }));
  stage.look(own.Tether, () => new Graphics(), {
    frame(line, { to }) {
      const end = stage.read(own.Block).find(({ fields }) => fields.entity === to);
      line.clear();
      if (end) line.rect(0, 0, end.x, 1).fill(0xff0000);
    },
  });
}

function addFaults(stage: PixiStage): void {
  const trip = (at: (typeof own.FAULTY_STEPS)[number], step: number): void => {
    if (own.FAULTY_STEPS[step] === at) throw new Error(`tripped at ${at}`);
  };
  stage.look(
    own.Faulty,
    ({ step }) => {
      trip('create', step);
      if (own.FAULTY_STEPS[step] === 'result') return undefined as never;
      return Object.assign(square(0x0000ff), { onRender: () => trip('render', step) });
    },
    {
      update: (_, { step }) => trip('update', step),
      frame: (_, { step }) => trip('frame', step),
      pane: (_, { step }) => trip('pane', step),
    },
  );
  stage.filter(own.Faulty, ({ step }) =>
    own.FAULTY_STEPS[step] === 'filter' ? Object.assign(new AlphaFilter(), { apply: () => trip('filter', step) }) : [],
  );
}

function addMisuse(stage: PixiStage): void {
  const wrongCalls = [
    () => stage.look(Line, () => square(0)),
    () => stage.read(own.Block() as never),
    () => stage.look(own.Block, square(0) as never),
    () => stage.look(own.Block, () => square(0), (() => {}) as never),
    () => stage.filter(own.Block, () => [], { updat() {} } as never),
  ];
  for (const [index, call] of wrongCalls.entries())
    stage.mask(own.Misuse, (fields) => (fields.call === index && call(), square(0)));
}

export default (stage: PixiStage) => {
  drawLights(stage);
  addLooks(stage);
  addFaults(stage);
  addMisuse(stage);
  stage.filter(
    own.Invert,
    ({ resolution }) => {
      const filter = new ColorMatrixFilter({ resolution });
      filter.negative(false);
      return filter;
    },
    { update: (filter, { on }) => (filter.enabled = on) },
  );
  stage.filter(
    own.Outline,
    ({ thickness, color }) => new OutlineFilter({ thickness: thickness * stage.pixelRatio, color, quality: 0.2 }),
  );
  stage.filter(own.Frosted, () => new BackdropBlurFilter({ strength: 4 }));
  stage.mask(own.Hole, ({ size }) => square(0, size));
};
