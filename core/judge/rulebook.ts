// The classes of messages and the time limits on which every verdict rests. Each entry gives its clause or its reason.
// docs/verdicts.md explains how they are used, and a test holds its tables to these.
import type { TraceEvent } from '../trace/events.js';

/** Times in seconds. */
export const LIMITS = {
  reaction: {
    s: 15,
    why: 'Equipment reacts to an event. Subset-041 allows 1.5 s, and the rest is for the radio and the loggers.',
  },
  cycle: { s: 35, why: 'A cyclic message waits for its turn. No line has a cycle longer than 30 s.' },
  connection: { s: 40, why: 'The safe connection is set up (Subset-037, timer Testab).' },
  journey: {
    s: 1200,
    why: 'The simulated train gets somewhere. A real driver has no limit, except in an optional step.',
  },
  driversPause: {
    s: 300,
    why: 'A limit this long includes the driver, so later evidence is only a doubt. A value shown wrong so long fails.',
  },
  wrongValue: {
    s: 35,
    why: 'The train has arrived, and a display is wrong for so long and never right. It fails, though no deadline runs.',
  },
  conditions: {
    s: 30,
    why: "The initial conditions end before the test's first message, as when the report of a new mode comes first.",
  },
  freshReport: {
    s: 10,
    why: 'A position report tells the mode and the speed, outside a session with the RBC (Subset-026 3.6.5.1.4).',
  },
  copy: {
    s: 2,
    why: 'The same bits come again and count once. No RBC repeats so quickly, and no train backs over a balise.',
  },
  crossing: { s: 3, why: 'A repeat was already on its way, so it does not show that an answer was lost.' },
  clocks: {
    s: 2,
    why: 'An event log is joined by its clock, which may be off by this much, or give whole seconds only.',
  },
  silence: {
    s: 20,
    why: 'The on-board is silent, and may have been switched off. A recorder writes every 5 s (Subset-027 4.3).',
  },
  infillSilence: {
    s: 120,
    why: 'The same for a log of radio infill alone, where a train is also silent between two stations.',
  },
  startUp: { s: 60, why: 'The signs of a restart follow the end of a silence.' },
  sameRun: {
    s: 90,
    why: 'An episode follows the one before so soon that the two are one run: a preparation and its test.',
  },
  clockStep: { s: 30, why: 'T_TRAIN goes back, which shows that the on-board has started its clock again.' },
  sheet: {
    s: 180,
    why: 'A time on the run sheet is wrong: by two minutes, and by the seconds that nobody wrote down.',
  },
} as const satisfies Record<string, { s: number; why: string }>;

/**
 * What an event says about which test is being run.
 * - `cyclic`: nothing, since it comes at intervals in every log.
 * - `routine`: little, since any journey has it.
 * - `procedure`: that a mission or a session begins or ends. Every run has these, and some tests are about them.
 * - `distinctive`: much, since it comes only when somebody provokes it.
 */
export const TRAFFIC_CLASSES = ['cyclic', 'routine', 'procedure', 'distinctive'] as const;
export type TrafficClass = (typeof TRAFFIC_CLASSES)[number];

/**
 * What it means when a message has the right number and the wrong values.
 * - `ignored`: nothing, since the message has many purposes. The judge waits for another.
 * - `counts`: an error, unless one with the right values comes in time.
 * - `decides`: an error at once, since the message is sent only once for each occasion.
 */
export type WrongValues = 'ignored' | 'counts' | 'decides';

interface MessageRule {
  traffic: TrafficClass;
  wrongValues: WrongValues;
  /** The messages that can answer the same question, this one included. Only answers have it. */
  answers?: number[];
  /** The clause of Subset-026, unless another document is named. */
  clause: string;
}

const rule = (traffic: TrafficClass, wrongValues: WrongValues, clause: string, answers?: number[]) =>
  ({ traffic, wrongValues, clause, ...(answers && { answers }) }) satisfies MessageRule;

/** A message that is not listed is distinctive, and its wrong values count. */
export const MESSAGES: Readonly<Record<number, MessageRule>> = {
  2: rule('procedure', 'decides', '5.4.3.2'),
  3: rule('routine', 'ignored', '3.8'),
  8: rule('procedure', 'counts', '3.18.3.4', [8]),
  15: rule('routine', 'counts', '3.10.2'),
  24: rule('routine', 'ignored', '8.7.9'),
  27: rule('distinctive', 'decides', '5.6.2', [27, 28]),
  28: rule('distinctive', 'decides', '5.6.2', [27, 28]),
  32: rule('procedure', 'decides', '3.5.3.7'),
  33: rule('routine', 'counts', '3.8'),
  34: rule('procedure', 'counts', '3.15.5'),
  37: rule('routine', 'ignored', '3.9.3'),
  39: rule('procedure', 'counts', '3.5.5.2'),
  41: rule('procedure', 'decides', '5.4.3.2'),
  129: rule('procedure', 'ignored', '3.18.3.4'),
  132: rule('cyclic', 'ignored', '3.8.2'),
  136: rule('cyclic', 'ignored', '3.6.5'),
  137: rule('distinctive', 'counts', '3.8.6', [137, 138]),
  138: rule('distinctive', 'counts', '3.8.6', [137, 138]),
  146: rule('routine', 'ignored', '3.16.3.5', [146]),
  147: rule('routine', 'counts', '3.10.2', [147]),
  149: rule('procedure', 'counts', '3.15.5'),
  150: rule('procedure', 'counts', '5.5.3'),
  153: rule('routine', 'ignored', '3.9.3'),
  155: rule('procedure', 'counts', '3.5.3.7'),
  156: rule('procedure', 'counts', '3.5.5.2'),
  157: rule('procedure', 'decides', '5.4.3.2'),
  159: rule('procedure', 'decides', '3.5.3.7'),
};

const UNLISTED = rule('distinctive', 'counts', '');

export const messageRule = (id: number): MessageRule => MESSAGES[id] ?? UNLISTED;

/** The messages that a sentence about message `id` accepts. Assumption A2 of RFI's specification lets 33 stand for 3. */
export const acceptedAs = (id: number): number[] => (id === 3 ? [3, 33] : [id]);

/** A test that asks for one of these packets asks for more than any journey shows. Other packets are routine. */
export const DISTINCTIVE_PACKETS: Readonly<Record<number, string>> = {
  6: 'virtual balise cover order',
  16: 'repositioning',
  41: 'level transition order',
  51: 'axle load speed profile',
  65: 'temporary speed restriction',
  66: 'revocation of a temporary speed restriction',
  68: 'track condition',
  70: 'route suitability',
  88: 'level crossing',
  132: 'danger for shunting',
  138: 'reversing area',
  254: 'default information',
};

/**
 * A later packet of these adds to the earlier ones, where other packets replace them (Subset-026 3.11.5, 3.12.5).
 * An initial condition that names such a packet may therefore mean any of those that were sent.
 */
export const CUMULATIVE_PACKETS: readonly number[] = [65, 88];

/** What people do in any run. Everything else that a log shows them doing is distinctive. */
const ROUTINE_COMMANDS = ['set route', 'open signal', 'close signal', 'expect train'];
const DISTINCTIVE_BUTTONS = ['override', 'shunting', 'non-leading'];

export function trafficOfAction(event: TraceEvent): TrafficClass {
  if (event.kind === 'operator') return ROUTINE_COMMANDS.includes(event.command) ? 'routine' : 'distinctive';
  const isSpecial = 'button' in event && DISTINCTIVE_BUTTONS.includes(event.button);
  return isSpecial ? 'distinctive' : 'routine';
}

/** The highest of several classes. */
export const highest = (classes: readonly TrafficClass[]): TrafficClass =>
  TRAFFIC_CLASSES.findLast((one) => classes.includes(one)) ?? 'cyclic';
