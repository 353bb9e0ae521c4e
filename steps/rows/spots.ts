// The places that a message or telegram speaks of, worked out from its distances (Subset-026 3.6.3, 3.6.4).
import { interpret } from '../../core/etcs/index.js';
import type { Content, Part } from '../../core/judge/normalise/content.js';
import type { Spot } from '../../core/judge/normalise/geography.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context } from '../../core/judge/plan.js';

interface Measure {
  /** The packets that may hold it. `head` is the message itself. */
  in: number[] | 'head';
  /** The distance from the packet's reference location. */
  offsetM(part: Part, context: Context, content: Content): number | undefined;
  /** How many distances of a position report are added to give the place. Each is rounded to the unit of Q_SCALE. */
  roundings?: number;
}

/** A distance in metres. It is undefined for a special value, such as `now` or `infinite`. */
function distanceM(part: Part, name: string): number | undefined {
  const raw = part.first(name);
  const scale = part.first('Q_SCALE');
  return raw === undefined ? undefined : interpret(name, raw, { version: '2.1', scale }).quantity?.value;
}

const total = (...distances: (number | undefined)[]): number | undefined =>
  distances.reduce<number | undefined>(
    (sum, one) => (sum === undefined || one === undefined ? undefined : sum + one),
    0,
  );

const sum = (ids: Measure['in'], ...names: string[]): Measure => ({
  in: ids,
  offsetM: (part) => total(...names.map((name) => distanceM(part, name))),
});

const AUTHORITY = [12, 15];
const REPORT = [0, 1];

const authorityM = (part: Part): number | undefined =>
  total(...part.all('L_SECTION').map((raw) => part.metres(Number(raw))), distanceM(part, 'L_ENDSECTION'));

function frontM(part: Part): number | undefined {
  const [orientation, side] = [part.first('Q_DIRLRBG'), part.first('Q_DLRBG')];
  const fromGroupM = distanceM(part, 'D_LRBG');
  if (fromGroupM === undefined || orientation === 2 || side === 2) return undefined;
  return orientation === side ? fromGroupM : -fromGroupM;
}

const minus = (metres: number | undefined): number | undefined => metres && -metres;
const minSafeFrontM = (part: Part): number | undefined =>
  total(frontM(part), minus(distanceM(part, 'L_DOUBTOVER')));

const TRAIN_DATA = 11;

/** The length in the train data that the on-board sent last (packet 11). A log with none may state it in its header. */
export function trainLengthM(
  at: Pick<Seen, 'index'> | undefined,
  { header, seen }: Context,
): number | undefined {
  const isTrainData = ({ content }: Seen): boolean => content?.id === 129;
  const sent = seen.findLast((one) => one.index <= (at?.index ?? Infinity) && isTrainData(one));
  return (
    sent?.content?.packets.find(({ id }) => id === TRAIN_DATA)?.first('L_TRAIN') ?? header.train?.lengthM
  );
}

const MEASURES = {
  'end of authority': { in: AUTHORITY, offsetM: authorityM },
  'end of first section': {
    in: AUTHORITY,
    offsetM: (part) => distanceM(part, 'L_SECTION') ?? authorityM(part),
  },
  'danger point': { in: AUTHORITY, offsetM: (part) => total(authorityM(part), distanceM(part, 'D_DP')) },
  'end of overlap': { in: AUTHORITY, offsetM: (part) => total(authorityM(part), distanceM(part, 'D_OL')) },
  'start of mode profile': sum([80], 'D_MAMODE'),
  'end of mode profile': sum([80], 'D_MAMODE', 'L_MAMODE'),
  'start of acknowledgement window': {
    in: [80],
    offsetM: (part) => total(distanceM(part, 'D_MAMODE'), minus(distanceM(part, 'L_ACKMAMODE'))),
  },
  'level transition': sum([41], 'D_LEVELTR'),
  // Outside ETCS levels no linking corrects the odometer, which may be out by 5 m + 5 % (Subset-041 5.3.1.1).
  'earliest level transition': {
    in: [41],
    offsetM: (part) => {
      const orderedM = distanceM(part, 'D_LEVELTR');
      return orderedM && orderedM * 0.95 - 5;
    },
  },
  'start of TSR': sum([65], 'D_TSR'),
  'end of TSR': sum([65], 'D_TSR', 'L_TSR'),
  'start of crossing': sum([88], 'D_LX'),
  'end of crossing': sum([88], 'D_LX', 'L_LX'),
  'start of track condition': sum([68], 'D_TRACKCOND'),
  'end of track condition': sum([68], 'D_TRACKCOND', 'L_TRACKCOND'),
  'start of reversing area': sum([138], 'D_STARTREVERSE'),
  'end of reversing area': sum([138], 'D_STARTREVERSE', 'L_REVERSEAREA'),
  'end of repositioned section': sum([16], 'L_SECTION'),
  'start of axle load limit': sum([51], 'D_AXLELOAD'),
  'route change': sum([70], 'D_SUITABILITY'),
  'start of stopping area': {
    in: [88],
    offsetM: (part) => total(distanceM(part, 'D_LX'), minus(distanceM(part, 'L_STOPLX'))),
  },
  'start of text': sum([72, 76], 'D_TEXTDISPLAY'),
  'stop location': sum('head', 'D_EMERGENCYSTOP'),
  'front end': { in: REPORT, offsetM: frontM, roundings: 1 },
  'min safe front end': { in: REPORT, offsetM: minSafeFrontM, roundings: 2 },
  'min safe rear end': {
    in: REPORT,
    roundings: 2,
    offsetM: (part, context, content) => {
      const report = context.seen.find((one) => one.content === content);
      return total(minSafeFrontM(part), minus(trainLengthM(report, context)));
    },
  },
} satisfies Record<string, Measure>;

export type SpotItem = keyof typeof MEASURES | 'reference group' | 'limit of reversing';
export const SPOT_ITEMS = [...Object.keys(MEASURES), 'reference group', 'limit of reversing'] as SpotItem[];

export const isSpotItem = (item: string): item is SpotItem => (SPOT_ITEMS as string[]).includes(item);

/** The place that the item names. It is undefined if the message does not hold the item. */
export function spotIn(content: Content, item: SpotItem, context: Context): Spot | undefined {
  if (item === 'reference group') {
    const group = (content.head.reference ?? content.packets[0]?.reference)?.group;
    return group === undefined ? undefined : context.geography.group(group);
  }
  if (item === 'limit of reversing') {
    const end = spotIn(content, 'end of reversing area', context);
    const supervision = content.packets.find(({ id }) => id === 139);
    const backM = supervision && distanceM(supervision, 'D_REVERSE');
    return end && backM !== undefined ? { ...end, atM: end.atM - backM } : undefined;
  }
  const measure: Measure = MEASURES[item];
  const { in: ids } = measure;
  const part =
    ids === 'head' ? content.head : content.packets.find(({ id }) => id !== undefined && ids.includes(id));
  const offsetM = part && measure.offsetM(part, context, content);
  if (!part?.reference || offsetM === undefined) return undefined;
  const { frame, atM } = context.geography.group(part.reference.group);
  const stepM = part.metres(1);
  const uncertainM = stepM > 1 ? stepM * (measure.roundings ?? 0) : 0;
  return { frame, atM: atM + part.reference.shiftM + offsetM, stepM, uncertainM };
}

/** The last authority that the trackside gave before this event. A request to shorten an authority does not count. */
export function lastAuthority({ index }: Seen, { seen }: Context): Seen | undefined {
  return seen.findLast(
    ({ index: at, content }) =>
      at < index && content?.id !== 9 && content?.packetIds.some((id) => AUTHORITY.includes(id)),
  );
}
