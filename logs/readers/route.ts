// Who sent a message to whom. Its number already tells the direction, so the log's words add only RBC or RIU.
import type { Party } from '../../core/trace/events.js';
import { RowError } from '../account.js';
import { isFromTrain, messageNumberOf, statedBytesOf } from '../../core/etcs/peek.js';
import { isTelegram } from '../frames/hex.js';
import type { LogEvent } from '../log.js';
import { plainWord } from '../../io/table/row.js';

type End = Party | 'balise' | 'track';

/** What a log's words say about a row. An end that they leave open is absent. */
export interface Route {
  from?: End;
  to?: End;
}

const ENDS: [End, RegExp][] = [
  ['SSB', /^(ssb|evc|obu|ob|onboard|train|treno|bordo|rtm|etcsob|loco)\d*$/],
  ['RBC', /^rbc\d*$/],
  ['RIU', /^riu\d*$/],
  ['balise', /^(balise|eurobalise|bg|btm|boa|eurobalisa|balisa|pi|telegram|telegramma)\d*$/],
  ['track', /^(sst|track|trackside|terra|ground)$/],
];
const ONE_WORD: Record<string, Route> = {
  up: { from: 'SSB' },
  ul: { from: 'SSB' },
  uplink: { from: 'SSB' },
  down: { to: 'SSB' },
  dl: { to: 'SSB' },
  downlink: { to: 'SSB' },
};

const wordsOf = (text: string): string[] =>
  text
    .replace(/on[- ]board/gi, 'onboard')
    .replace(/(?<=[a-z])2(?=[a-z])/gi, ' ')
    .split(/[^\p{L}\d]+/u)
    .map(plainWord);
const endNamed = (word: string): End | undefined => ENDS.find(([, pattern]) => pattern.test(word))?.[0];

export const endOf = (text: string): End | undefined => wordsOf(text).map(endNamed).find(Boolean);

/** Reads `SSB->RBC`, `EVC <- RBC`, `train to track`, `da RBC`, `uplink` or `balise`. */
export function routeOf(text: string): Route {
  const words = wordsOf(text);
  const ends = words.flatMap((word, index) => {
    const end = endNamed(word);
    return end ? { end, before: words[index - 1] ?? '' } : [];
  });
  const [first] = ends;
  const second = ends.find(({ end }) => end !== first?.end) ?? (/>|→/.test(text) ? ends[1] : undefined);
  if (!first) return Object.hasOwn(ONE_WORD, words.join('')) ? (ONE_WORD[words.join('')] ?? {}) : {};
  const isFrom = (word: string): boolean => /^(from|da|dal|dall|dalla)$/.test(word);
  if (first.end === 'balise' && !second) return { from: 'balise' };
  if (!second) {
    if (isFrom(first.before)) return { from: first.end };
    if (/^(to|a|al|all|verso)$/.test(first.before)) return { to: first.end };
    // A name alone could be the sender, the receiver or the logger.
    return first.end === 'RIU' ? { from: 'RIU', to: 'RIU' } : {};
  }
  const isBackward = /<[-=]|←/.test(text) || isFrom(second.before);
  return isBackward ? { from: second.end, to: first.end } : { from: first.end, to: second.end };
}

export const trainIn = (text: string): string | undefined =>
  /\b(?:ssb|evc|obu|train|treno|loco)[ _#:=(-]{0,2}(\d+)/i.exec(text)?.[1];

/** Whether both ends are on the trackside, such as two RBCs. */
export const isBetweenTracksides = ({ from, to }: Route): boolean =>
  from === 'RBC' && (to === 'RBC' || to === 'RIU');

/** Subset-026 8.5.2 and 8.5.3: the infill request and the infill authority. */
const isInfill = (message: number): boolean => message === 153 || message === 37;

/** The event for the hex of a message or a telegram. */
export function airGapEvent(hex: string, { from, to }: Route, t: number, at: string): LogEvent {
  if (from === 'balise' || isTelegram(hex)) return { kind: 'balise', hex, t, at };
  const number = messageNumberOf(hex);
  if (statedBytesOf(hex) * 2 !== hex.length)
    throw new RowError(
      `message ${number} has ${hex.length / 2} bytes, but its L_MESSAGE says ${statedBytesOf(hex)}; the export may have cut it short, or kept a transport header`,
    );
  const peer = from === 'RIU' || to === 'RIU' || isInfill(number) ? 'RIU' : 'RBC';
  const isUp = isFromTrain(hex);
  if (
    isUp
      ? to === 'SSB' || from === 'RBC' || from === 'track'
      : from === 'SSB' || to === 'RBC' || to === 'track'
  )
    throw new RowError(
      `message ${number} goes from the ${isUp ? 'train to the track' : 'track to the train'}, but the row says the opposite; a --mapping file can name the columns and the direction words`,
    );
  return { kind: 'radio', from: isUp ? 'SSB' : peer, to: isUp ? peer : 'SSB', hex, t, at, clock: undefined };
}
