// Drafts the log analysis of §4.3.2: for each anomaly of a line test, its cause and the events around it.
import { join } from 'node:path';
import { anomaliesOf, callsForAnalysis } from '../../campaign/anomalies.js';
import { chooseRun, checkAnalysable, type RunChoice } from '../../campaign/declare.js';
import { existingCampaign } from '../../campaign/index.js';
import type { Outcome } from '../../campaign/outcome.js';
import {
  causeText,
  clauseText,
  findingText,
  interventionText,
  timeText,
  type Place,
} from '../../core/audit/index.js';
import { fill } from '../../core/audit/words/index.js';
import type { Language, Words } from '../../core/trace/language.js';
import { readTraceFile } from '../../logs/trace-file.js';
import { runLabel } from '../../reports/run-view.js';
import { timelineOf, type TimelineEntry } from '../timeline.js';
import { replayTrace, type ReplayResult } from './replay/index.js';

/** The time before and after an anomaly that the draft shows, and the most events on either side. */
const AROUND = { beforeS: 30, afterS: 10, events: 25 };

const WORDS = {
  title: {
    en: 'Draft of the log analysis (§4.3.2) of {run}',
    it: "Bozza dell'analisi dei log (§4.3.2) di {run}",
  },
  run: {
    en: 'Run {id}. The places are lines of {log}.',
    it: 'Esecuzione {id}. Le posizioni sono righe di {log}.',
  },
  step: { en: 'Step {step} has failed. {reason}', it: 'Lo step {step} non è superato. {reason}' },
  brakesToo: {
    en: 'Given the same inputs, our reference on-board brakes too, because {cause}.',
    it: 'Con gli stessi ingressi frena anche il nostro SSB di riferimento, perché {cause}.',
  },
  doesNotBrake: {
    en: 'Given the same inputs, our reference on-board does not brake.',
    it: 'Con gli stessi ingressi il nostro SSB di riferimento non frena.',
  },
  departures: {
    en: 'Differences from our reference on-board, which are no proof of a defect:',
    it: 'Differenze dal nostro SSB di riferimento, che non provano un difetto:',
  },
  noReplay: {
    en: 'The log holds too little for a replay through our reference on-board.',
    it: 'Il log non basta per una riproduzione sul nostro SSB di riferimento.',
  },
  conclusion: {
    en: 'Conclusion, to be written by the person who answers for it: does any cause lie in the compatibility of on-board and trackside?',
    it: 'Conclusione, a cura di chi ne risponde: qualche causa è riconducibile alla compatibilità tra SSB e SST?',
  },
} satisfies Record<string, Words>;

interface Anomaly extends Pick<Place, 'time' | 'clock'> {
  lines: string[];
}

function anomaliesIn({ run, initial, steps }: Outcome, replay: ReplayResult, language: Language): Anomaly[] {
  const audited = anomaliesOf(run).map((one): Anomaly => {
    if ('rule' in one)
      return { ...one, lines: [`${findingText(one, language)} (${one.rule}, ${clauseText(one.clause)})`] };
    const replayed = replay.brakes.find(({ time }) => Math.abs(time - one.time) <= 2);
    const view =
      replayed &&
      (replayed.cause
        ? fill(WORDS.brakesToo, { cause: causeText(replayed.cause, language) }, language)
        : WORDS.doesNotBrake[language]);
    return { ...one, lines: [interventionText(one, language), ...(view ? [view] : [])] };
  });
  const all = [initial, ...steps];
  const failed = all.flatMap(({ step, verdict, reason = '', checks }, index): Anomaly[] => {
    if (verdict !== 'failed') return [];
    // A step that failed for want of an event has no time of its own, so the last evidence before it stands in.
    const near =
      checks.find((check) => check.nearest)?.nearest ??
      all
        .slice(0, index + 1)
        .flatMap(({ evidence }) => evidence)
        .at(-1);
    return [
      { time: near?.time ?? 0, clock: near?.clock, lines: [fill(WORDS.step, { step, reason }, language)] },
    ];
  });
  // What happens within seconds is one anomaly, such as a brake and the finding that it has no cause.
  const merged: Anomaly[] = [];
  for (const one of [...audited, ...failed].sort((a, b) => a.time - b.time)) {
    const last = merged.at(-1);
    if (last && one.time - last.time <= AROUND.afterS / 2) last.lines.push(...one.lines);
    else merged.push(one);
  }
  return merged;
}

function eventsAround({ time }: Anomaly, entries: readonly TimelineEntry[]): string[] {
  const near = entries.filter((one) => one.time >= time - AROUND.beforeS && one.time <= time + AROUND.afterS);
  // Of the samples, the last before it tells the speed and the display at that moment.
  const latest = ['train', 'dmi'].map((kind) =>
    near.findLast((one) => one.kind === kind && one.time <= time),
  );
  const shown = near.filter((one) => !one.isSample || latest.includes(one));
  const [before, after] = [shown.filter((one) => one.time <= time), shown.filter((one) => one.time > time)];
  return [...before.slice(-AROUND.events), ...after.slice(0, AROUND.events)].map(
    (one) =>
      `  ${one.time === time ? '>' : ' '} ${timeText(one)}  ${one.text}${one.gist ? `: ${one.gist}` : ''}  (:${one.at.split(':').at(-1)})`,
  );
}

/** The lines of the draft, in the campaign's language. Nothing is stored. */
export async function draftAnalysis(dir: string, choice: RunChoice): Promise<string[]> {
  const campaign = existingCampaign(dir);
  const outcome = chooseRun(campaign, choice, (one) => callsForAnalysis(one) && !one.analysis);
  checkAnalysable(outcome);
  const language = campaign.settings?.language ?? 'en';
  const { run } = outcome;
  const path = join(dir, run.log);
  const trace = readTraceFile(path);
  const replay = replayTrace(trace);
  const entries: TimelineEntry[] = [];
  if (trace.events.length > 0)
    for await (const part of timelineOf([path], {}))
      if ('entries' in part) for (const entry of part.entries) entries.push(entry);
  const departures = replay.departures.map((one) => `  ${timeText(one)}  ${findingText(one, language)}`);
  return [
    fill(WORDS.title, { run: runLabel(run, language) }, language),
    fill(WORDS.run, { id: run.id, log: run.log }, language),
    ...anomaliesIn(outcome, replay, language).flatMap((one, index) => [
      '',
      `${index + 1}. ${timeText(one)}`,
      ...one.lines,
      '',
      ...eventsAround(one, entries),
    ]),
    ...(replay.comparedS === 0 ? ['', WORDS.noReplay[language]] : []),
    ...(departures.length > 0 ? ['', WORDS.departures[language], ...departures] : []),
    '',
    WORDS.conclusion[language],
  ];
}
