// Decodes messages and telegrams, and applies the rules of the language to them (Subset-026 chapters 7 and 8).
import { compositionProblems, type CompositionProblem } from '../etcs/composition.js';
import {
  baliseGroupId,
  CodecError,
  decodeMessage,
  decodeTelegram,
  mVersionOf,
  type Finding,
  type RadioMessage,
  type SystemVersion,
  type Telegram,
} from '../etcs/index.js';
import { messageNumberOf } from '../etcs/peek.js';
import { X1 } from '../etcs/versions.js';
import type { EventOf } from '../trace/events.js';
import type { Values } from './finding.js';
import { groupName, type Group } from './picture.js';
import type { Referee } from './referee.js';
import type { Session } from './session.js';

interface Decoded {
  message: RadioMessage;
  findings: Finding[];
}

function attempt<T>(decode: () => T): T | CodecError {
  try {
    return decode();
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
}

const isClean = (read: Decoded | CodecError): boolean =>
  !(read instanceof CodecError) && read.findings.length === 0;

/** Without message 32 the version is an assumption. A message that is right in another version corrects it. */
function decodeIn(session: Session, hex: string): Decoded | CodecError {
  const read = attempt(() => decodeMessage(hex, session.version));
  if (session.isAnnounced || isClean(read)) return read;
  const others: SystemVersion[] = X1.includes(session.version) ? ['1.1', '2.1'] : ['2.1', '1.1'];
  for (const version of others) {
    const other = attempt(() => decodeMessage(hex, version));
    if (!isClean(other)) continue;
    session.version = version;
    return other;
  }
  return read;
}

const IN_EVERY_VERSION = [32, 38, 39, 154, 155, 156];
const MAX_SHAPES = 1000;
/** Most messages of a log have one of a few shapes. */
const problemsByShape = new Map<number | string, CompositionProblem[]>();

function problemsOf(message: RadioMessage, version: SystemVersion): CompositionProblem[] {
  // A number is much quicker to look up, and holds the shape of a message with one packet or none.
  let shape: number | string = mVersionOf(version) * 256 + message.NID_MESSAGE;
  for (const packet of message.packets) {
    const code = 4 * (packet.NID_PACKET + 1) + (('Q_DIR' in packet ? packet.Q_DIR : 0) ?? 0);
    shape = message.packets.length === 1 ? Number(shape) + code * 2 ** 15 : `${shape} ${code}`;
  }
  let problems = problemsByShape.get(shape);
  if (!problems) {
    if (problemsByShape.size >= MAX_SHAPES) problemsByShape.clear();
    problemsByShape.set(shape, (problems = compositionProblems(message, version)));
  }
  return problems;
}

/** Returns whether the codec found nothing. `name` gives the values that say which message or group it is. */
function checkFindings(
  referee: Referee,
  side: 'train' | 'track',
  findings: Finding[],
  name: Values,
  isNewer: boolean,
): boolean {
  let isSound = true;
  for (const { kind, variable, raw } of findings) {
    if (kind === 'unknown-packet' && isNewer) continue;
    isSound = false;
    if (kind === 'spare-value')
      referee.check(`${side}-spare-value`, false, { ...name, variable, value: raw });
    else referee.check(`${side}-packets`, false, { ...name, problem: 'unknown', packet: raw });
  }
  if (isSound) referee.check(side === 'train' ? 'train-spare-value' : 'track-spare-value', true);
  return isSound;
}

export function readMessage(
  { hex, from }: EventOf<'radio'>,
  session: Session,
  referee: Referee,
): { message: RadioMessage; isSound: boolean } | undefined {
  const isTrain = from === 'SSB';
  const read = decodeIn(session, hex);
  const id = messageNumberOf(hex);
  const name: Values = isTrain ? { message: id } : { carrier: 'message', id };
  const isMisdirected = id >= 128 !== isTrain;
  const unreadable = isTrain ? 'train-unreadable' : 'track-unreadable';
  if (session.isForeign && !IN_EVERY_VERSION.includes(id)) return void referee.check(unreadable, 'version');
  if (read instanceof CodecError || isMisdirected) {
    const variable = read instanceof CodecError ? read.variable : 'NID_MESSAGE';
    return void referee.check(unreadable, false, { ...name, variable });
  }
  referee.check(unreadable, true);
  const { message, findings } = read;
  // Message 32 may name a version that is spare to us (Subset-026 3.5.3.7 d).
  const isClean =
    id === 32 ||
    checkFindings(referee, isTrain ? 'train' : 'track', findings, name, !isTrain && session.isNewer);
  const problems = problemsOf(message, session.version);
  const composition = isTrain ? 'train-packets' : 'track-packets';
  if (problems.length === 0) referee.check(composition, true);
  for (const { problem, packets } of problems)
    referee.check(composition, false, { ...name, problem, packet: packets.join('/') });
  return { message, isSound: isClean && problems.length === 0 };
}

/** Undefined if it cannot be read. A version that we do not support is no fault of the trackside. */
export function readTelegram(
  hex: string,
  referee: Referee,
): { telegram: Telegram; isSound: boolean } | undefined {
  const read = attempt(() => decodeTelegram(hex));
  if (read instanceof CodecError) {
    const { variable } = read;
    return void referee.check('track-unreadable', variable === 'M_VERSION' ? 'version' : false, {
      carrier: 'telegram',
      id: '?',
      variable,
    });
  }
  referee.check('track-unreadable', true);
  const { telegram, findings, version } = read;
  const name = { carrier: 'telegram', id: groupName(baliseGroupId(telegram.NID_C, telegram.NID_BG)) };
  return {
    telegram,
    isSound: checkFindings(referee, 'track', findings, name, telegram.M_VERSION > mVersionOf(version)),
  };
}

const FITS_ALL = 255;
const FITS_NONE = 254;
const BOTH_DIRECTIONS = 2;
const INFILL_REFERENCE = 136;

/** Subset-026 3.16.2.4.7. The name of the variable in which the telegrams of a group disagree, if any. */
export function disagreement(telegrams: readonly Telegram[]): string | undefined {
  const counters = new Set(telegrams.map(({ M_MCOUNT }) => M_MCOUNT).filter((count) => count !== FITS_ALL));
  // A balise with no signal from its encoder gives 254 on purpose.
  if (counters.size > 1 && !counters.has(FITS_NONE)) return 'M_MCOUNT';
  if (telegrams.some(({ N_PIG, N_TOTAL }) => N_PIG > N_TOTAL)) return 'N_PIG';
  return (['N_TOTAL', 'Q_LINK'] as const).find((name) =>
    telegrams.some((one) => one[name] !== telegrams[0]?.[name]),
  );
}

export function groupOf(
  telegrams: [Telegram, ...Telegram[]],
  firstS: number,
  t: number,
  areSound: boolean,
): Group {
  const [first, second] = telegrams;
  const direction = second && Number(second.N_PIG > first.N_PIG);
  const packets = telegrams.flatMap((telegram) => {
    const valid = telegram.packets.filter(({ Q_DIR }) => Q_DIR === BOTH_DIRECTIONS || Q_DIR === direction);
    const infill = valid.findIndex(({ NID_PACKET }) => NID_PACKET === INFILL_REFERENCE);
    return infill < 0 ? valid : valid.slice(0, infill + 1);
  });
  const isWhole =
    telegrams.length > first.N_TOTAL && telegrams.every(({ M_MCOUNT }) => M_MCOUNT !== FITS_NONE);
  return {
    id: baliseGroupId(first.NID_C, first.NID_BG),
    ...{ t, firstS, telegrams, direction, packets },
    isSound: areSound && isWhole && disagreement(telegrams) === undefined,
    mayBeCovered: telegrams.some((one) =>
      one.packets.some(({ NID_PACKET }) => NID_PACKET === 0 || NID_PACKET === 200),
    ),
  };
}
