// The questions to witnesses, in words, for the sheet, the terminal and the workbench.
import type { Outcome } from '../campaign/outcome.js';
import type { StoredRun } from '../campaign/records.js';
import {
  fingerprint,
  needOf,
  openMatters,
  placeKey,
  type Need,
  type OpenMatter,
  type OpenSentence,
  type Role,
} from '../campaign/witness-questions.js';
import type { Figure } from '../core/judge/result.js';
import { momentText } from '../core/judge/words.js';
import { capitalised } from '../core/judge/words/wording.js';
import type { Anchor } from '../core/trace/events.js';
import type { Language, Words } from '../core/trace/language.js';
import { saySentence } from '../steps/wording/index.js';
import { askedRows, placeQuestion, questionText, type AskedSentence } from '../steps/wording/questions.js';

/** A moment of a run. `timeS` is on the clock of the run's trace, like the time of any evidence. */
export interface RunMoment {
  timeS: number;
  /** `09:14:32`, if the log tells the time of day. */
  timeOfDay?: string;
}

/** When to look: at a moment, or else between the nearest moments that the log has. Each may be absent. */
export interface QuestionTime {
  at?: RunMoment;
  after?: RunMoment;
  before?: RunMoment;
}

/** A step of a run. */
export interface QuestionSubject {
  run: string;
  test: string;
  line: string;
  variant?: string | undefined;
  step: string;
}

export interface WitnessQuestion extends QuestionSubject, QuestionTime {
  /** Its name in an answer. */
  id: string;
  role: Role;
  /** The whole question, with a line for each sentence. */
  text: string;
  /** Where a video should start: the first of its moments. */
  lookFrom?: RunMoment;
  sentences: (QuestionTime & { text: string; details: string[]; figures: Record<string, Figure> })[];
  /** It is about these places of the site. A yes is kept in the campaign's survey. */
  places?: { place: string; at: Anchor }[];
  /** The further steps that the same answer settles. */
  also: QuestionSubject[];
}

/** A run that no witness can complete. */
export interface RunInNeed extends Omit<QuestionSubject, 'step'> {
  need: Need;
  text: string;
}

export const ROLE_WORDS: Words<Record<Role, string>> = {
  en: {
    driver: 'Driver',
    signaller: 'Signaller',
    'RBC operator': 'RBC operator',
    'test engineer': 'Test engineer',
  },
  it: {
    driver: 'AdC',
    signaller: 'DM/DCO',
    'RBC operator': 'Operatore RBC',
    'test engineer': 'Tecnico di prova',
  },
};

export const NEED_WORDS: Words<Record<Need, string>> = {
  en: {
    'longer log': 'The log ends before the test does. Check a longer log, or else repeat the test.',
    recorder:
      "Nobody can see a telegram. Check the log again together with the on-board's recorder download.",
    'radio log': 'Nobody can see a radio message. Check the radio log or the recorder download of this run.',
    repeat: 'It did not go as the table says. Repeat the test.',
  },
  it: {
    'longer log': 'Il log termina prima della prova. Verificare un log più lungo, oppure ripetere la prova.',
    recorder:
      'Nessuno può vedere un telegramma. Verificare di nuovo il log insieme ai dati del registratore di bordo.',
    'radio log':
      'Nessuno può vedere un messaggio radio. Verificare il log radio o i dati del registratore di questa corsa.',
    repeat: 'Non si è svolta come prevede la tabella. Ripetere la prova.',
  },
};

/** The code of a question about places begins with this letter, and that of any other with Q. */
export const SITE_CODE = 'S';

/** Says just what was asked: each sentence by its fingerprint, and its rows as the bits of a number. */
export function codeOf(sentences: readonly { sentence: string; check: AskedSentence }[]): string {
  const each = sentences.map(({ sentence, check }) => {
    const bits = askedRows(check).reduce((sum, row) => sum + 2 ** row, 0);
    return fingerprint(sentence) + (bits === 0 ? '' : `.${bits.toString(16)}`);
  });
  return `Q${each.join('-')}`;
}

const TIMES = ['at', 'after', 'before'] as const;

function timesOf(sentence: OpenSentence): QuestionTime {
  const moments = TIMES.flatMap((key) => {
    const moment = sentence[key];
    const [timeOfDay] =
      /\d\d:\d\d:\d\d/.exec(moment?.clock?.replace(/(?<=\b\d\d)\.(\d\d)\.(?=\d\d\b)/, ':$1:') ?? '') ?? [];
    return moment ? [[key, { timeS: moment.time, ...(timeOfDay && { timeOfDay }) }] as const] : [];
  });
  return Object.fromEntries(moments);
}

export const runMomentText = ({ timeS, timeOfDay }: RunMoment): string =>
  timeOfDay ?? momentText({ time: Math.round(timeS) });

const runOf = ({ id, test, line, variant }: StoredRun) => ({ run: id, test, line, variant });

function questionOf({ role, sentences, places }: OpenMatter, language: Language): WitnessQuestion {
  const subjects = new Map(
    sentences.map(({ outcome, step }) => [`${outcome.run.id} ${step}`, { ...runOf(outcome.run), step }]),
  );
  const [first] = sentences;
  const own = places ? [first] : sentences;
  const timed = own.map((one) => ({ ...one, times: timesOf(one) }));
  const asked = timed.map(({ check, times }) => ({
    ...check,
    when: Object.fromEntries(
      Object.entries(times).map(([key, one]) => [key, runMomentText(one as RunMoment)]),
    ),
  }));
  const times = timesOf(first);
  const lookFrom = times.at ?? times.after ?? times.before;
  const code = places ? SITE_CODE + placeKey(first) : codeOf(sentences);
  return {
    id: `${first.outcome.run.id} ${first.step} ${code}`,
    ...{ ...runOf(first.outcome.run), step: first.step, role, ...times, ...(lookFrom && { lookFrom }) },
    text: places ? capitalised(placeQuestion(places, { language })) : questionText(asked, language),
    sentences: timed.map(({ check, times }) => ({
      ...{ ...saySentence(check, language), ...times },
      figures: check.look?.figures ?? {},
    })),
    ...(places && { places: places.map(({ place, at }) => ({ place, at })) }),
    also: [...subjects.values()].slice(1),
  };
}

export const questionsAbout = (outcomes: readonly Outcome[], language: Language): WitnessQuestion[] =>
  openMatters(outcomes).map((matter) => questionOf(matter, language));

export const runsInNeed = (outcomes: readonly Outcome[], language: Language): RunInNeed[] =>
  outcomes.flatMap(({ run, verdict, withdrawal }) => {
    const need = verdict === 'passed' || withdrawal ? undefined : needOf(run);
    return need ? { ...runOf(run), need, text: NEED_WORDS[language][need] } : [];
  });
