import type { Viewport } from '../../src/features/cameras/viewports.ts';
import { freshPen, make } from './dom.ts';
import type { Link, Part } from './link.ts';
import { COLORS } from './styles.ts';

/** Draws colliders, contacts and the quadtree over the picture, and picks entities on it. */
export class Overlay implements Part {
  readonly element = make('canvas');
  readonly wanted = { colliders: false, contacts: false, quadtree: false };
  onPicked: () => void = () => undefined;
  readonly #link: Link;
  /** As of the last refresh, since it may have grown. */
  #view: { width: number; height: number } | undefined;

  constructor(link: Link) {
    this.#link = link;
    Object.assign(this.element.style, {
      position: 'absolute',
      inset: '0',
      width: '100%',
      height: '100%',
      cursor: 'crosshair',
    });
    this.picking = false;
    // The game must not take a click that is meant for the inspector.
    this.element.onpointerdown = (event): void => event.stopPropagation();
    this.element.onclick = ({ offsetX, offsetY }): Promise<void> =>
      link.act(async () => {
        const { scale, left, top } = this.#fit();
        const point = { x: (offsetX - left) / scale, y: (offsetY - top) / scale };
        link.choose(await link.ask('pick', point, link.client?.viewer));
        this.onPicked();
      });
  }

  get picking(): boolean {
    return this.element.style.pointerEvents !== 'none';
  }

  set picking(on: boolean) {
    this.element.style.pointerEvents = on ? 'auto' : 'none';
    // A click may come before the next refresh.
    if (on) this.#link.engine.canvas.after(this.element);
  }

  async refresh(): Promise<void> {
    const { engine, selected } = this.#link;
    if (!this.picking && selected === undefined && !Object.values(this.wanted).includes(true))
      return this.element.remove();
    const {
      view,
      viewports,
      colliders,
      polygons,
      contacts,
      leaves,
      selected: place,
    } = await this.#link.ask('debugShapes', this.wanted, selected, this.#link.client?.viewer);
    this.#view = view;
    if (this.element.previousSibling !== engine.canvas) engine.canvas.after(this.element);
    const pen = freshPen(this.element);
    for (const viewport of viewports) {
      const stroke = (color: string, path: (unit: number) => void): void => this.#stroke(pen, viewport, color, path);
      stroke(`${COLORS.violet}c0`, () => {
        for (let at = 0; at < leaves.length; at += 4)
          pen.rect(leaves[at], leaves[at + 1], leaves[at + 2] - leaves[at], leaves[at + 3] - leaves[at + 1]);
      });
      for (const solid of [0, 1]) {
        stroke(solid ? COLORS.gold : COLORS.lime, () => {
          for (let at = 0; at < colliders.length; at += 6) {
            const [x, y, reachX, reachY, radius, isSolid] = colliders.slice(at, at + 6);
            if (isSolid === solid)
              pen.roundRect(
                x - reachX - radius,
                y - reachY - radius,
                2 * (reachX + radius),
                2 * (reachY + radius),
                radius,
              );
          }
          for (const [isSolid, ...corners] of polygons) {
            if (isSolid !== solid) continue;
            pen.moveTo(corners[0], corners[1]);
            for (let at = 2; at < corners.length; at += 2) pen.lineTo(corners[at], corners[at + 1]);
            pen.closePath();
          }
        });
      }
      stroke(COLORS.pink, () => {
        for (let at = 0; at < contacts.length; at += 4) {
          pen.moveTo(contacts[at], contacts[at + 1]);
          pen.lineTo(contacts[at + 2], contacts[at + 3]);
        }
      });
      if (place) stroke(COLORS.text, (unit) => pen.arc(place.x, place.y, 22 * unit, 0, 2 * Math.PI));
    }
  }

  /** Where the view lies within the picture's box. */
  #fit(): { scale: number; left: number; top: number } {
    const view = this.#view ?? this.#link.game.view;
    const { offsetLeft, offsetTop, clientWidth, clientHeight } = this.#link.engine.canvas;
    const scale = Math.min(clientWidth / view.width, clientHeight / view.height);
    return {
      scale,
      left: offsetLeft + (clientWidth - view.width * scale) / 2,
      top: offsetTop + (clientHeight - view.height * scale) / 2,
    };
  }

  /** `path` draws in the world's pixels, and is told how many of them make one of the view's. */
  #stroke(pen: CanvasRenderingContext2D, viewport: Viewport, color: string, path: (unit: number) => void): void {
    const { scale, left, top } = this.#fit();
    pen.save();
    pen.translate(left + viewport.left * scale, top + viewport.top * scale);
    pen.scale(scale, scale);
    pen.beginPath();
    pen.rect(0, 0, viewport.width, viewport.height);
    pen.clip();
    pen.translate(viewport.width / 2, viewport.height / 2);
    pen.scale(viewport.zoom, viewport.zoom);
    pen.rotate(-viewport.rotation);
    pen.translate(-viewport.x, -viewport.y);
    pen.beginPath();
    path(1 / Math.abs(viewport.zoom));
    pen.strokeStyle = color;
    pen.lineWidth = 1.25 / Math.abs(scale * viewport.zoom);
    pen.stroke();
    pen.restore();
  }
}
