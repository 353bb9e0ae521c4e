// The first thing that went wrong in a run. One defect of an on-board spoils many tests, each at another step.
import type { Awaited, Lacks, Symptom } from '../trace/bench-stop.js';
import type { Channel, Side } from '../trace/events.js';
import type { Observation } from './normalise/observation.js';
import { symptomsIn } from './normalise/symptoms.js';
import type { CheckResult, Evidence, Judgement, StepResult } from './result.js';
import { bareSentence, wordsOf } from './words.js';
import { awaitedText, lacksWords, symptomText } from './words/bench-stop.js';
import { pick, type Wording } from './words/wording.js';

export type FirstCause =
  | { cause: 'lacks'; lacks: Lacks }
  | { cause: 'undecodable'; side: Side; carrier: 'message' | 'telegram'; error: string }
  | { cause: 'symptom'; symptom: Symptom }
  /** The adapter or the bench has ended the run, with these words. */
  | { cause: 'ended'; text: string }
  | { cause: 'awaited'; awaited: Awaited }
  | { cause: 'sentence'; text: string }
  | { cause: 'unshown'; channels: Channel[] }
  | { cause: 'other' };

/** The runs that have the same first cause. */
export interface CauseGroup<Run> {
  cause: FirstCause;
  runs: Run[];
}

const checksOf = ({ initial, steps }: Judgement): CheckResult[] =>
  [initial, ...steps].flatMap(({ checks }) => checks);

/** Whether this evidence of a sentence that has passed is the symptom itself. */
function isShownBy(symptom: Symptom, { kind, packets }: Evidence): boolean {
  if (symptom.symptom === 'error-report') return packets?.includes(4) ?? false;
  if (symptom.symptom === 'trip') return kind === 'dmi' || kind === 'brake' || kind === 'radio';
  return symptom.symptom === 'brake' && kind === 'brake';
}

/** Leaves out what the test itself asked for, and a brake for which the on-board gave no reason. */
function symptomsOf(judgement: Judgement, observation: Observation | undefined): Symptom[] {
  const seen = observation?.seen ?? [];
  const wanted = checksOf(judgement).flatMap(({ verdict, evidence }) =>
    verdict === 'passed' ? evidence : [],
  );
  const isWanted = (symptom: Symptom): boolean =>
    wanted.some((one) => seen[one.event]?.t === symptom.time && isShownBy(symptom, one));
  return symptomsIn(seen).filter(
    (one) => !isWanted(one) && (one.symptom !== 'brake' || one.notices.length > 0),
  );
}

/** The reason of a step, followed by what the on-board has said about it. */
export function withSymptoms(step: StepResult, judgement: Judgement, observation: Observation): string {
  const symptoms = step.why?.rule === 'bench-stopped' ? [] : symptomsOf(judgement, observation);
  return [step.reason ?? '', ...symptoms.map((one) => symptomText(one, { language: 'en' }))].join(' ').trim();
}

/** `after "the stop" within 120 s the DMI shows` and `the DMI shows` are about the same thing. */
const subjectOf = ({ text, details }: CheckResult): string => {
  const core = bareSentence(text).replace(
    /^(?:(?:after|since) "[^"]+"(?: and "[^"]+")* |(?:within|for) \d+ s )+/,
    '',
  );
  return /shows$/.test(core) && details ? `${core} ${details.join('; ')}` : core;
};

/** Without the observation, the symptoms are unknown. */
export function firstCauseOf(judgement: Judgement, observation?: Observation): FirstCause {
  const checks = checksOf(judgement);
  const failed = checks.find(({ verdict }) => verdict === 'failed');
  const why = [judgement.initial, ...judgement.steps].find(({ verdict }) => verdict === 'failed')?.why;
  if (why?.rule === 'on-board-lacks') return { cause: 'lacks', lacks: why.lacks };
  if (why?.rule === 'undecodable')
    return { cause: 'undecodable', side: why.side, carrier: why.carrier, error: why.error };
  if (why?.rule === 'run-ended') return { cause: 'ended', text: why.text.split('\n')[0] ?? '' };
  const [symptom] = why ? symptomsOf(judgement, observation) : [];
  if (symptom) return { cause: 'symptom', symptom };
  if (why?.rule === 'bench-stopped') return { cause: 'awaited', awaited: why.awaited };
  const open = failed ?? checks.find(({ cutShort }) => cutShort);
  if (open) return { cause: 'sentence', text: subjectOf(open) };
  const unshown = checks.find((one) => one.why?.rule === 'channel-missing')?.why;
  return unshown?.rule === 'channel-missing'
    ? { cause: 'unshown', channels: unshown.channels }
    : { cause: 'other' };
}

export function causeText(first: FirstCause, w: Wording = { language: 'en' }): string {
  switch (first.cause) {
    case 'lacks':
      return lacksWords(first.lacks)[w.language];
    case 'undecodable':
      return wordsOf({ rule: 'undecodable', ...first }, undefined, w);
    case 'symptom':
      return symptomText(first.symptom, w, false);
    case 'ended':
      return wordsOf({ rule: 'run-ended', text: first.text }, undefined, w);
    case 'awaited':
      return `${pick(w, 'The bench waited in vain', 'Il banco di prova ha atteso invano')} ${awaitedText(first.awaited, w)}.`;
    case 'sentence':
      return `${pick(w, 'This did not hold', 'Non si è verificato quanto segue')}: ${w.sentence?.(first.text) ?? first.text}.`;
    case 'unshown':
      return wordsOf({ rule: 'channel-missing', channels: first.channels }, undefined, w);
    case 'other':
      return pick(w, 'The run has a reason of its own.', 'La corsa ha un motivo proprio.');
  }
}

/** The cause with only those packets of its message that `keep` accepts. */
function withPackets(first: FirstCause, keep: (packet: number) => boolean): FirstCause {
  if (first.cause !== 'symptom' || !('about' in first.symptom) || !first.symptom.about) return first;
  const { about } = first.symptom;
  return {
    ...first,
    symptom: { ...first.symptom, about: { ...about, packets: about.packets.filter(keep) } },
  };
}

const packetsOf = (first: FirstCause): number[] =>
  (first.cause === 'symptom' && 'about' in first.symptom && first.symptom.about?.packets) || [];

/** The largest group comes first. A group names only the packets that all its messages have, since one of them is at fault. */
export function groupByCause<Run>(
  runs: readonly Run[],
  causeOf: (run: Run) => FirstCause,
): CauseGroup<Run>[] {
  const groups = new Map<string, CauseGroup<Run>>();
  for (const run of runs) {
    const cause = causeOf(run);
    const key = causeText(withPackets(cause, () => false));
    const group = groups.get(key) ?? { cause, runs: [] };
    group.cause = withPackets(group.cause, (packet) => packetsOf(cause).includes(packet));
    group.runs.push(run);
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => b.runs.length - a.runs.length);
}
