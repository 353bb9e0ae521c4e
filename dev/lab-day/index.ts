// Makes up a lab's day from simulated runs: the RBC's log, the recorder's download and the run sheet.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeOfDayText } from '../../logs/joined-clock.js';
import { DAY_S } from '../../logs/readers/dates.js';
import { RECORD } from '../../logs/recorder/editions.js';
import { recordsOf } from '../../logs/recorder/write.js';
import { isLineTest, shortId, testsOn } from '../../matrix/index.js';
import { plansFor } from '../../steps/plans.js';
import type { Fault } from '../../sut-adapters/faults/index.js';
import { withIdentities } from './identities.js';
import { Random } from './random.js';
import { playAborted, playFaulty, playRight, type PlayedRun } from './runs.js';
import { Site, type SiteFiles } from './site.js';

export interface DayOptions {
  line: string;
  seed: number;
  /** By default, every test of §6 that the line has, in an order of chance. */
  tests?: string[];
  /** Each gets a run of a test that it aims at, in place of the right run of that test. */
  faults?: { fault: Fault; test: string }[];
  /** The share of the runs that are aborted first and then repeated. */
  abortShare?: number;
  /** The day's runs are done again on so many days. */
  days?: number;
  /** The day is on one site with names of its own, and has an event log and a survey too. */
  site?: { clockAheadS?: number };
}

export interface DayRun extends PlayedRun {
  /** In seconds since the first day's midnight, by the RBC's clock. */
  fromS: number;
  toS: number;
}

export interface LabDay {
  runs: DayRun[];
  /** How far the recorder's clock is ahead of the RBC's. */
  recorderAheadS: number;
  radioLog: string;
  recorder: Buffer;
  site?: SiteFiles | undefined;
  /** `aheadS` is that of the first log's clock. */
  sheet(aheadS?: number): string;
}

/** 16 March 2026, in days since 1970. */
export const FIRST_DAY = Date.UTC(2026, 2, 16) / 1000 / DAY_S;

async function playAll({ line, seed, tests, faults = [], abortShare = 0.15 }: DayOptions, random: Random) {
  const chosen = tests ?? random.shuffled(testsOn(line).filter((test) => !isLineTest(test)));
  const played: PlayedRun[][] = [];
  for (const plan of chosen.flatMap((test) => plansFor(test, line))) {
    const own = faults.filter(({ test }) => test === plan.test);
    for (const { fault } of own) played.push([(await playFaulty(plan, fault)) ?? []].flat());
    if (own.length > 0) continue;
    const aborted = random.chance(abortShare) ? [await playAborted(plan, seed, random)] : [];
    played.push([...aborted, await playRight(plan, seed, random)]);
  }
  return (faults.length > 0 ? random.shuffled(played) : played).flat();
}

const italianDate = (t: number): string =>
  new Date((FIRST_DAY * DAY_S + t) * 1000).toISOString().slice(0, 10).split('-').reverse().join('/');

/** An event log often has whole seconds only. */
const eventTime = (t: number): string => `${italianDate(t)} ${timeOfDayText(Math.floor(t))}`;

function radioLogOf(runs: readonly DayRun[], isCoarse: boolean): string {
  const rows = runs.flatMap(({ trace }) =>
    trace.events.flatMap((event) => {
      if (event.kind !== 'radio') return [];
      const time = timeOfDayText(event.t, isCoarse ? 0 : 3, ':', ',');
      return `${italianDate(event.t)} ${time};${event.from};${event.to};${event.hex}\n`;
    }),
  );
  return `Data e ora;Mittente;Destinatario;Messaggio\n${rows.join('')}`;
}

/** The recorder is silent between the runs, since the on-board is switched off. */
function recorderOf(runs: readonly DayRun[], aheadS: number, isCoarse: boolean): Buffer {
  const records = runs.flatMap(({ trace: { header, events } }) => {
    const moved = events.map((event) => ({
      ...event,
      t: isCoarse ? Math.floor(event.t + aheadS) : event.t + aheadS,
    }));
    return recordsOf({ header, events: moved }, FIRST_DAY);
  });
  return Buffer.concat(records.filter((record) => record[0] !== RECORD.proprietary));
}

/** One row for each run. An aborted attempt and its repeat share a row. Each time is up to two minutes off. */
function sheetOf(runs: readonly DayRun[], aheadS: number, random: Random): string {
  const [isItalian, hasEnd, isAtStepOne] = [random.chance(0.5), random.chance(0.5), random.chance(0.5)];
  const isDated = (runs.at(-1)?.toS ?? 0) + aheadS > DAY_S;
  const off = (t: number): number => t + aheadS + random.between(-60, 120);
  const time = (t: number): string => timeOfDayText(t, 0, isItalian ? '.' : ':').slice(0, 5);
  const rows = runs.flatMap((run, index) => {
    if (run.kind === 'aborted') return [];
    const before = runs[index - 1];
    const first = before?.kind === 'aborted' ? before : run;
    const startS = off(first.fromS + (isAtStepOne ? first.stepOneS : 0));
    const end = hasEnd ? time(Math.max(off(run.toS), startS)) : '';
    return [
      [
        shortId(run.plan.test),
        run.plan.variant ?? '',
        ...(isDated ? [italianDate(startS)] : []),
        time(startS),
        end,
      ],
    ];
  });
  const headings = isItalian
    ? ['Prova', 'Variante', 'Data', 'Inizio', 'Fine']
    : ['test', 'variant', 'date', 'start', 'end'];
  const table = [isDated ? headings : headings.toSpliced(2, 1), ...rows];
  return table.map((row) => `${row.join(isItalian ? ';' : ',')}\n`).join('');
}

export async function makeLabDay(options: DayOptions): Promise<LabDay> {
  const { seed, line, days = 1 } = options;
  const random = new Random(seed, line);
  const played = await playAll(options, random);
  const engine = random.between(1, 2 ** 24 - 2);
  const groupShift = random.between(1, 16_000);
  const keepsClock = random.chance(0.5);
  const site = options.site && new Site(played, groupShift);
  const runs: DayRun[] = [];
  for (let day = 0; day < days; day++) {
    let fromS = Math.max(day * DAY_S + 8 * 3600 + random.between(0, 3600), (runs.at(-1)?.toS ?? 0) + 3600);
    for (const run of played) {
      // Some on-boards start T_TRAIN again when they are switched on, and some keep it running.
      const clockShift = keepsClock ? Math.round(fromS * 100) : random.between(0, 10_000_000);
      const { header, events } = withIdentities(run.trace, {
        engine,
        groupShift: site?.groupShiftOf(run) ?? groupShift,
        clockShift,
      });
      const moved = events.map((event) => ({ ...event, t: Math.round((event.t + fromS) * 1000) / 1000 }));
      const toS = moved.at(-1)?.t ?? fromS;
      runs.push({ ...run, fromS, toS, trace: { header: site?.headerOf(run) ?? header, events: moved } });
      fromS = Math.ceil(toS) + random.pick([150, 240, 400, 400, 900, 2400]);
    }
  }
  const recorderAheadS = random.pick([0, 47, -312, 3553]);
  return {
    ...{ runs, recorderAheadS },
    radioLog: radioLogOf(runs, random.chance(0.4)),
    recorder: recorderOf(runs, recorderAheadS, random.chance(0.25)),
    site: site?.files(runs, (t) => eventTime(t + (options.site?.clockAheadS ?? 0))),
    sheet: (aheadS = 0) => sheetOf(runs, aheadS, new Random(seed, `sheet ${line}`)),
  };
}

/** Writes the three files, and gives their paths. */
export function saveLabDay(day: LabDay, folder: string): Record<'radio' | 'recorder' | 'sheet', string> {
  const [radio = '', recorder = '', sheet = ''] = ['rbc.csv', 'recorder.jru', 'run-sheet.csv'].map((name) =>
    join(folder, name),
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(radio, day.radioLog);
  writeFileSync(recorder, day.recorder);
  writeFileSync(sheet, day.sheet());
  return { radio, recorder, sheet };
}

/** Writes the event log, its mapping and the survey, and gives their paths. */
export function saveSite(
  { eventLog, mapping, survey }: SiteFiles,
  folder: string,
): Record<keyof SiteFiles, string> {
  const save = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  return {
    eventLog: save('events.csv', eventLog),
    mapping: save('mapping.yaml', mapping),
    survey: save('survey.yaml', survey),
  };
}
