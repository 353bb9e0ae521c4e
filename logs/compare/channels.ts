// What two logs both show. Only that is compared, and the rest is named, so that "equivalent" claims no more than it knows.
import { isDeepStrictEqual } from 'node:util';
import type { DmiState } from '../../core/trace/dmi.js';
import type { Channel, TraceHeader } from '../../core/trace/events.js';
import type { Ignorable } from './aspects.js';
import type { ComparedChannel } from './item.js';

export interface Scope {
  compared: ComparedChannel[];
  /** In words, with the reason: `brakes, which only one log has`. */
  leftOut: string[];
  showsSpeed: boolean;
  comparesTraction: boolean;
  /** Whether places along the track mean the same in both logs. */
  sharesSurvey: boolean;
  /** Whether both logs show a field of the DMI, or one value such as `symbols:radio up`. */
  shows: (fieldOrValue: string) => boolean;
}

const DMI_WORDS = {
  level: 'level',
  announcedLevel: 'announced level',
  prompt: 'data entry',
  buttons: 'buttons',
  requests: 'requests to acknowledge',
  symbols: 'symbols',
  texts: 'texts',
  notices: 'notices',
  permittedKmh: 'permitted speed',
  targetKmh: 'target speed',
  releaseKmh: 'release speed',
  lssmaKmh: 'LSSMA',
  status: 'intervention',
  planning: 'planning',
} satisfies Partial<Record<keyof DmiState, string>>;

const SPEEDS: (keyof DmiState)[] = ['permittedKmh', 'targetKmh', 'releaseKmh', 'lssmaKmh', 'planning'];

/** These are what people did and what came of it. No two runs are alike in them. */
const NEVER: Partial<Record<Channel, string>> = {
  driver: "the driver's actions",
  train: "the train's movement",
  operator: "the operator's commands",
  trackside: "the trackside's state",
};

/** A log without these is an ordinary log, so their absence from both is not worth a word. */
const RARE: ComparedChannel[] = ['connections', 'class B'];

/** A recorder writes these only when they are shown. */
const RECORDED_WHEN_SHOWN = ['texts', 'notices:acknowledgement', 'notices:crossing not protected'];
/** How long these are shown depends on the train's length. */
const BY_TRAIN_LENGTH = ['notices:entering FS', 'notices:entering OS'];

function lacking({ dmiLacks = [], dmiLacksValues = [] }: TraceHeader): string[] {
  // A download without any text may have been filtered. If it has all the rest of the display, we take it that no text was
  // shown. Otherwise an on-board that shows no texts would be equivalent to one that does.
  const isWhole = (['symbols', 'notices', 'monitoring'] as const).every((field) => !dmiLacks.includes(field));
  return [
    ...[...dmiLacks, ...dmiLacksValues].filter((name) => !isWhole || !RECORDED_WHEN_SHOWN.includes(name)),
    // Without the kind of monitoring, a ceiling speed cannot be told from a point of a braking curve.
    ...(dmiLacks.includes('monitoring') ? ['permittedKmh'] : []),
  ];
}

function has(header: TraceHeader, channel: ComparedChannel): boolean {
  const sources = {
    messages: 'radio',
    telegrams: 'balise',
    connections: 'connection',
    brakes: 'brake',
    modes: 'dmi',
    DMI: 'dmi',
    'class B': 'class-b',
  } as const;
  return (
    header.observes.includes(sources[channel]) && !(channel === 'modes' && lacking(header).includes('mode'))
  );
}

function partsLeftOut(lacked: ReadonlySet<string>): string[] {
  const fields = Object.entries(DMI_WORDS).flatMap(([field, words]) => {
    if (lacked.has(field)) return words;
    return [...lacked].some((value) => value.startsWith(`${field}:`)) ? `some ${words}` : [];
  });
  return fields.length > 0 ? [`parts of the DMI that a log lacks (${fields.join(', ')})`] : [];
}

export function scopeOf(headers: readonly [TraceHeader, TraceHeader], ignore: readonly Ignorable[]): Scope {
  // If only one log has messages, they are missing from the other. A silent on-board must not look like a smaller log.
  const compared: ComparedChannel[] = headers.some((header) => has(header, 'messages')) ? ['messages'] : [];
  const leftOut: string[] = [];
  const others: ComparedChannel[] = ['telegrams', 'connections', 'brakes', 'modes', 'DMI', 'class B'];
  const absent: Record<string, ComparedChannel[]> = {};
  for (const channel of others) {
    const count = headers.filter((header) => has(header, channel)).length;
    if (count === 2 && !(channel === 'DMI' && ignore.includes('dmi'))) compared.push(channel);
    else if (count === 1) (absent['only one log has'] ??= []).push(channel);
    else if (count === 0 && !RARE.includes(channel)) (absent['neither log has'] ??= []).push(channel);
  }
  for (const [why, channels] of Object.entries(absent)) leftOut.push(`${channels.join(', ')}, which ${why}`);
  const lacked = new Set(headers.flatMap(lacking));
  if (compared.includes('DMI')) leftOut.push(...partsLeftOut(lacked));
  const [a, b] = headers;
  const sharesSurvey = a.layout !== undefined && isDeepStrictEqual(a.layout.places, b.layout?.places);
  if (compared.includes('modes') && !sharesSurvey)
    leftOut.push('places along the track, for which the logs share no survey');
  const never = Object.entries(NEVER).flatMap(([channel, words]) =>
    headers.some(({ observes }) => observes.includes(channel as Channel)) ? words : [],
  );
  if (never.length > 0) leftOut.push(`${never.join(', ')}, which esc-check never compares`);
  const unseen = new Set([
    ...lacked,
    ...(ignore.includes('speeds') ? SPEEDS : []),
    ...(ignore.includes('train-data') ? BY_TRAIN_LENGTH : []),
  ]);
  return {
    compared,
    leftOut,
    showsSpeed: headers.every(({ observes }) => observes.includes('train')),
    comparesTraction: !ignore.includes('traction'),
    sharesSurvey,
    shows: (name) => !unseen.has(name) && !unseen.has(name.split(':')[0] ?? ''),
  };
}
