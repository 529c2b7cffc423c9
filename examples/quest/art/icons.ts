import { math } from 'stagecue';
import { INK, art, icon, mirrored, radial, shade, times, type Art, type Pixels } from './paint.ts';
import { BELL } from './props.ts';

const BLADE =
  '........wg .......wgG ......wgG. .....wgG.. .y..wgG... .yywgG.... ..yyG..... .nNyY..... nN..YY.... N.........';
const SHIRT = mirrored('.ccc. ccccC ccccc cCccc ..ccc ..ccc ..NNy ..ccc ..CCC');

/** A sweep that points right, and thins as `n` grows. */
const slash =
  (n: number): Pixels =>
  (x, y) => {
    const [out, angle] = [radial(x - 25.5, y - 25.5, 24), math.atan2(y - 25.5, x - 25.5)];
    const thickness = (0.5 - 0.15 * n) * (1 - Math.abs(angle - 0.35 * (n - 1)) / 1.3);
    return out < 1 && out > 1 - thickness ? shade([0xffffff, 0xc8f0ff, 0x78b8f0], 6 * (1 - out)) : undefined;
  };

const whirl =
  (n: number): Pixels =>
  (x, y) => {
    const [out, angle] = [radial(x - 37.5, y - 37.5, 30 + 2 * n), math.atan2(y - 37.5, x - 37.5)];
    const thickness = (0.4 - 0.08 * n) * ((angle / Math.PI + 3 - 0.3 * n) % 1);
    return out < 1 && out > 1 - thickness ? shade([0xffffff, 0xffe890, 0xf0a040], 7 * (1 - out)) : undefined;
  };

const orb =
  (n: number): Pixels =>
  (x, y) => {
    const out = radial(x - 5.5, y - 5.5, 4.5 + n);
    return out < 1 ? shade([0xffffff, 0xa8f4ff, 0x58a0f0, 0x7448a8], 3.2 * out) : undefined;
  };

/** A nine-slice with cut corners, by its colours from the edge inwards. */
function frame(...colors: number[]): Art {
  return art(12, 12, undefined, (x, y) => {
    const [dx, dy] = [Math.min(x, 11 - x), Math.min(y, 11 - y)];
    const inset = Math.min(dx, dy, dx + dy - 2);
    return inset < 0 ? undefined : shade(colors, inset);
  });
}

export const ICONS: Record<string, Art> = {
  stick: icon(BLADE.replace(/[yY]/g, '.'), { w: 0xe0b878, g: 0x946038, G: 0x65402f }),
  sword: icon(BLADE),
  moonblade: icon(BLADE, { g: 0xa8f4ff, G: 0x58a0f0, y: 0xc8a0f0, Y: 0x9868c8 }),
  hammer: icon('.....gg... ....gwgg.. ....ggggG. .....gggGG ....nNgGG. ...nN..G.. ..nN...... .nN....... nN........'),
  tunic: icon(SHIRT, { c: 0x4888d8, C: 0x34589c }),
  mail: icon(SHIRT.replace(/cc/g, 'cC'), { c: 0xc8ccd4, C: 0x70728e }),
  clover: icon(mirrored('..ll .lll .LLl ll.L lllL lL.L ...L ...L')),
  potion: icon('...nn... ...gg... ...gg... ..grrg.. .gwrrrg. .grrrRg. .grrRRg. ..gggg..'),
  bread: icon('...mmmm.. .mmwmmwmn mmwmmwmnn mmmmmmnnn .nnnnnnN.'),
  apple: icon('....Nl.. ...N.ll. .rrNrr.. rwrrrrR. rrrrrrR. rrrrrRR. .rRrRR..'),
  letter: icon('wwwwwwwwww wWwwwwwwWw wwWwwwwWww wwwWrrWwww wwwwrRwwww WWWWWWWWWW'),
  key: icon('.yyy...... yy.yy..... y...yyyyyy YY.YY..Y.Y .YYY...Y.Y'),
  horse: icon('......Nm.. .....Nmkm. .....Nmmmm NmmmrrmN.. .mmmrrmm.. .m.....m.. nm.....mn. .nnnnnnn..'),
  bell: icon(BELL),
  coin: icon('.yyyy. ywyyyY ywyYyY yyyYyY yyyyyY .YYYY.'),
  heart: icon('.rr.rr. rwrrrrr rrrrrrR .rrrrR. ..rrR.. ...R...'),
  prompt: icon('.wwwwwww. wwwwwwwww wwkwkwkww wwwwwwwww .WWWwWWW. ....W....'),
  slash: art(52, 52, undefined, ...times(3, slash)),
  whirl: art(76, 76, undefined, ...times(4, whirl)),
  orb: art(12, 12, undefined, ...times(2, orb)),
  panel: frame(INK, 0xd8b070, 0x5c4048, 0x262040),
  button: frame(INK, 0x5c5488, 0x3c3660),
  'button-focused': frame(INK, 0xffdc5c, 0x64508c),
};
