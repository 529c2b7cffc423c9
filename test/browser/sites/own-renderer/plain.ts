import { actor } from 'stagecue/actors';

const css = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;

export const plain = actor('plain', {
  role: 'renderer',
  start({ canvas, view }) {
    const pen = canvas.getContext('2d')!;
    return {
      draw({ panes }) {
        pen.fillStyle = css(view.background);
        pen.fillRect(0, 0, canvas.width, canvas.height);
        for (const pane of panes) {
          pen.save();
          pen.beginPath();
          pen.rect(pane.left, pane.top, pane.width, pane.height);
          pen.clip();
          for (const item of pane.items()) {
            pen.setTransform(item.transform);
            pen.globalAlpha = item.alpha;
            pen.fillStyle = css(item.color);
            if (item.kind === 'image') {
              const { x, y, width, height } = item.source;
              pen.drawImage(item.image, x, y, width, height, -width / 2, -height / 2, width, height);
            } else if (item.kind === 'shape') {
              pen.beginPath();
              pen.roundRect(-item.width / 2, -item.height / 2, item.width, item.height, item.radius);
              pen.fill();
            } else if (item.kind === 'text') {
              pen.font = `${item.size}px ${item.font}`;
              const { width } = pen.measureText(item.value);
              pen.fillText(item.value, -item.anchorX * width, (0.8 - item.anchorY) * item.size);
            }
          }
          pen.restore();
        }
      },
    };
  },
});
