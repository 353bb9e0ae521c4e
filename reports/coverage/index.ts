// RFI's criterion for a set of tests (§4.2.2): which messages, packets, procedures and modes it exercises.
import { join } from 'node:path';
import { latestOf, preferReal } from '../../campaign/declare.js';
import { holds } from '../../campaign/files.js';
import type { Campaign } from '../../campaign/index.js';
import { hasStarted, type Outcome } from '../../campaign/outcome.js';
import { filesOf } from '../../campaign/records.js';
import { countingRuns, statusOf } from '../../campaign/status.js';
import { allEscTypes, resolveEscType } from '../../esc-types/catalogue.js';
import { messageName, MODES, packetName } from '../../core/etcs/index.js';
import { InputError } from '../../io/input-error.js';
import { findTest, shortId } from '../../matrix/index.js';
import { readTraceFile } from '../../logs/trace-file.js';
import { exercisedIn, stretchOf, SUBJECTS, type Exercised, type Subject } from './exercised.js';
import { PROCEDURES } from './procedures.js';

export interface Item {
  id: string;
  name: string;
}

export type TypeCoverage = {
  escType: string;
  /** The runs are rehearsals, since it has no lab or line run that counts. */
  simulated: boolean;
  runs: number;
  passed: number;
} & Record<Subject, (Item & { tests: string[] })[]>;

export interface Coverage {
  format: 1;
  escTypes: TypeCoverage[];
  /** What the standard has, and no run shows. */
  unexercised: Record<Subject, Item[]>;
  /** The procedures that no trace can show. */
  unrecognised: Item[];
}

const END_OF_INFORMATION = 255;

const numbered = (nameOf: (id: number) => string | undefined): Item[] =>
  Array.from({ length: END_OF_INFORMATION }, (_, id) => ({ id: String(id), name: nameOf(id) ?? '' })).filter(
    ({ name }) => name,
  );

const procedures = (recognised: boolean): Item[] =>
  PROCEDURES.filter(({ sign }) => (sign !== undefined) === recognised).map(({ clause, name }) => ({
    id: clause,
    name,
  }));

export const ITEMS: Record<Subject, Item[]> = {
  messages: numbered(messageName),
  trackPackets: numbered((id) => packetName(id, 'track-to-train')),
  trainPackets: numbered((id) => packetName(id, 'train-to-track')),
  procedures: procedures(true),
  modes: MODES.map((id) => ({ id, name: '' })),
};

const bySubject = <T>(of: (subject: Subject) => T): Record<Subject, T> =>
  Object.fromEntries(SUBJECTS.map((subject) => [subject, of(subject)])) as Record<Subject, T>;

function readRun(dir: string, { run }: Outcome): Exercised {
  if (!filesOf(run).every((file) => file.path !== run.log || holds(dir, file)))
    throw new InputError(
      `${join(dir, run.log)}: changed or missing; "esc verify ${dir}" lists all such files.`,
    );
  const trace = readTraceFile(join(dir, run.log));
  return exercisedIn(trace, stretchOf(trace, run.judgement));
}

/** Of the ESC Types named, or else of the campaign's, or else of all that have a run. */
export function coverageOf(campaign: Campaign, named: readonly string[] = []): Coverage {
  const status = statusOf(campaign, 'size');
  const counting = countingRuns(status);
  const usable = status.outcomes.filter(
    ({ run }) =>
      findTest(run.test) &&
      hasStarted(run) &&
      !run.onBoard.fault &&
      (run.environment === 'simulated' || counting.has(run.id)),
  );
  const wanted = named.length > 0 ? named : (campaign.settings?.escTypes ?? []);
  const types = wanted.length > 0 ? [...new Set(wanted.map(resolveEscType))] : allEscTypes();
  const read = new Map<Outcome, Exercised>();
  const all = types.map(({ id: escType, lines }): TypeCoverage => {
    const own = latestOf(preferReal(usable.filter(({ run }) => lines.includes(run.line))));
    for (const outcome of own) if (!read.has(outcome)) read.set(outcome, readRun(campaign.dir, outcome));
    const testsWith = (subject: Subject, id: string): string[] =>
      [
        ...new Set(own.filter((it) => read.get(it)?.[subject].has(id)).map(({ run }) => shortId(run.test))),
      ].sort();
    return {
      escType,
      simulated: own.some(({ run }) => run.environment === 'simulated'),
      runs: own.length,
      passed: own.filter(({ verdict }) => verdict === 'passed').length,
      ...bySubject((subject) =>
        ITEMS[subject]
          .map((item) => ({ ...item, tests: testsWith(subject, item.id) }))
          .filter(({ tests }) => tests.length > 0),
      ),
    };
  });
  if (read.size === 0)
    throw new InputError(
      `${campaign.dir}: it holds no run of an ESC test${wanted.length > 0 ? ` for ${wanted.join(', ')}` : ''}.`,
    );
  const escTypes = all.filter(({ runs }) => runs > 0 || wanted.length > 0);
  const unexercised = bySubject((subject) =>
    ITEMS[subject].filter(({ id }) => !escTypes.some((type) => type[subject].some((it) => it.id === id))),
  );
  return { format: 1, escTypes, unexercised, unrecognised: procedures(false) };
}
