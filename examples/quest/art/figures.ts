import { art, inked, mirrored, over, radial, shade, shadow, stamp } from './paint.ts';
import type { Art, Palette, Pixels } from './paint.ts';

// In these, h, H and j are hair, c and C are clothes, and t is their trim.
const HAIR = '...hhhhhh... ..hhjjhhhh.. .hhjhhhhhhH. .hhhhhhhhhH.';
const HEAD = {
  down: `${HAIR} .hhhshhshHH. .HssssssssH. .HsskssksSH. ..sskssksS.. ...SssssS...`,
  up: `${HAIR} .hhhhhhhhHH. .HhhhhhhhHH. .HHhhhhhHHH. ..HHHhHHHH.. ...SHHHHS...`,
  side: `${HAIR} .Hhhhhshhsh. .HHhhsssss.. .HHhSsssks.. ..HHSsssks.. ...HSssss...`,
};
const BODY = {
  down: '..cttttttC.. .cccccttcCC. .sCcccctCCs. ..NNNyyNNN.. ..cccccCCC..',
  up: '..cttttttC.. .cccttcccCC. .sCctcccCCs. ..NNNNNNNN.. ..cccccCCC..',
  side: '..tttttttt.. .ttCccccc... ...CCsccc... ...NNNNNy... ...CCcccc...',
};
const STAND = '...nn..nn... ...NN..NN...';
const STRIDE = [STAND, '...nn..nn... ...nn..NN... ...NN.......', STAND, '...nn..nn... ...NN..nn... .......NN...'];
const SIDE_STAND = '....nnnn.... ....NNNNN...';
const SIDE_STRIDE = [
  SIDE_STAND,
  '...nn.nnn... ..nn...nnN.. ..NN...NN...',
  SIDE_STAND,
  '....nnnn.... ..Nnn..nn... ..N....NNN..',
];

/** On the odd steps of a stride the figure is a pixel higher. */
function figure(head: string, body: string, legs: string, palette: Palette, lift: number = 0): Pixels {
  const parts = [stamp(legs, 4, 18 - lift, palette), stamp(body, 4, 13 - lift, palette)];
  return over(shadow(9.5, 19.5, 7, 2.5), inked(over(...parts, stamp(head, 4, 4 - lift, palette))));
}

const person = (...frames: Pixels[]): Art => art(20, 22, 17, ...frames);

const HERO = { h: 0xb85c30, H: 0x7c3828, j: 0xe89048, c: 0x4888d8, C: 0x34589c, t: 0xe8504c };

function heroFacing(way: keyof typeof HEAD): Record<string, Art> {
  const steps = (way === 'side' ? SIDE_STRIDE : STRIDE).map((legs, n) =>
    figure(HEAD[way], BODY[way], legs, HERO, n % 2),
  );
  return { [`stand-${way}`]: person(steps[0]), [`walk-${way}`]: person(...steps) };
}

function villager(head: string, body: string, legs: string, palette: Palette): Art {
  const [awake, blinking] = [head, head.replace(/k(?=.*k.*k)/g, 's')].map((face) => figure(face, body, legs, palette));
  return person(awake, blinking);
}

const ELDER = villager(
  HEAD.down.replace('...hhhhhh...', '....hjjh....'),
  '..cttccttC.y .ccctccttCCn .sCccttcCCsn ..cccyycCC.n ..ccccccCC.n',
  '..ccccccCC.n ..CCCCCCCC.N',
  { h: 0xe0dce8, H: 0xa8a0c0, j: 0xffffff, c: 0x9868c8, C: 0x64408c, t: 0xffdc5c },
);
const SMITH = villager(
  '...ssssss... ..ssswssss.. .rrrrrrrrrR. .sssssssssS. .shhsssshhS. .ssskssksSS. .hsskssksSh. .hhhhhhhhhH. ..hhhSShhH..',
  '.ccchhhHccC. sscttHHttCsS ssCttttttCsS ..tttttttt.. ..CttttttC..',
  STAND,
  { h: 0x443040, H: 0x2c2030, c: 0xc8c0b8, C: 0x9088a0, t: 0x7c4c30, s: 0xd89868, S: 0xb07050 },
);
const HERBALIST = villager(
  '.....ll..... ....llLL.... ...lllLLL... ..lrwrrrRL.. lllllllLLLLL .HssssssssH. .hsskssksSh. .hsskssksSh. .hhSssssShh.',
  '.hccwwwwcCh. .cccwwwwcCC. .sCcwwwwCCs. ..cwwwwwWC.. ..cwwwwWWC..',
  '..ccccccCC.. ...NN..NN...',
  { h: 0x503050, H: 0x382440, c: 0x529c4c, C: 0x347a44, s: 0xb87850, S: 0x905838 },
);
const CHILD = villager(
  `............ ............ ${HEAD.down}`,
  '............ ............ ..cccccccC.. ..sttttttS.. ...ccccCC...',
  '....s..s.... ...NN..NN...',
  { h: 0xffdc5c, H: 0xd8982c, j: 0xfff8c0, c: 0xf09040, C: 0xc06030, t: 0xfff8e8 },
);

const SKULL = mirrored('...www ..wwww .wwwww .wwwww .wkkkw .wkikw .Wwwwk ..Wwww ...wkw');
const RIBS = mirrored('..WwwW .w.kkw .w.www .W.kkw ...Www');
const skeleton = STRIDE.map((legs, n) =>
  over(
    figure(SKULL, RIBS, legs, { n: 0xc8c0b8, N: 0xfff8e8 }, n % 2),
    inked(stamp('.g. .g. .g. .G. .G. YYY .N.', 15, 10 - (n % 2))),
  ),
);

function slime(squash: number): Pixels {
  const [rx, ry] = [6.5 + squash, 8.5 - 1.5 * squash];
  const body: Pixels = (x, y) => {
    if (y > 19 || radial(x - 9.5, y - 17.5, rx, y > 17 ? 3 : ry) > 1) return undefined;
    return shade([0x24785c, 0x38a868, 0x68d478, 0xd8ffc0], 3.2 - radial(x - 7, y - 20 + ry, 3.6));
  };
  return over(shadow(9.5, 19.5, 8, 2.5), inked(body), stamp('k...k k...k', 8, 14 + Math.round(squash)));
}

const bat = [
  'p....... pp...... Ppp..p.. PPpp.ppp .PPppprp .P.PPppp .....Ppw ......P.',
  '........ ........ .....p.. .ppp.ppp pPPppprp PPPPPppp P.P..Ppw ......P.',
  '........ ........ .....p.. .....ppp ...ppprp ..pPPppp .pPP.Ppw .PP...P. .P......',
].map((half) => over(shadow(9.5, 19.5, 5, 2), inked(stamp(mirrored(half), 2, 4))));

const KING_HEAD = `........y..y.y ........yy.yyy ........yyyyyr ........YYYYYY ........Wwwwww .......Wwwwwww .......Wwkkkww
  .......Wwkeeww .......Wwkeekw ........Wwwwwk .........Wwwww .........Wwkwk`;
const KING_ROBE = `....gggg.GWwww ..gggwgggGkkkk .ggGgggGgccyyy .GGccGGcccCCyr ..cccCccccCkWw .ccccCccccCkkw .cccCCccccCkWw
  .cccCCccccCkkw ccccCCccccCYYy wwcCCcccccCCCY wWCCCcccccCCCC W.CCccccccCCCC ..CCcccCccCCCC ..CCcccCccCCCC
  .CCccccCccCCCC .CCcccCCccCCCC .yyyyyyyyyYYYY`;

function king(lift: number, palette: Palette): Pixels {
  const hem = lift ? 'C.CC.CC.CC.CC.' : '.CC.CC.CC.CC.C';
  const robe = stamp(mirrored(`${KING_ROBE} ${hem}`), 2, 14 - lift, palette);
  return over(shadow(15.5, 32, 14, 3.5), inked(over(robe, stamp(mirrored(KING_HEAD), 2, 3 - lift, palette))));
}

export const FIGURES: Record<string, Art> = {
  ...heroFacing('down'),
  ...heroFacing('up'),
  ...heroFacing('side'),
  elder: ELDER,
  smith: SMITH,
  herbalist: HERBALIST,
  child: CHILD,
  slime: person(...[0, 0.5, 1, 0.5, 0, -0.7].map(slime)),
  bat: person(bat[0], bat[1], bat[2], bat[1]),
  skeleton: person(...skeleton),
  king: art(32, 36, 26, ...[0, 1].map((lift) => king(lift, { c: 0x7448a8, C: 0x442c70, e: 0x70f0ff }))),
  'king-raging': art(32, 36, 26, ...[0, 1].map((lift) => king(lift, { c: 0xd84058, C: 0x842444, e: 0xffe060 }))),
};
