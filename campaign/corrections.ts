// The declarations with which a person corrects what a campaign believes about a run.
import { InputError } from '../io/input-error.js';
import { stated } from './declare.js';
import { isSameAttempt } from './fingerprint.js';
import type { Outcome } from './outcome.js';
import type { Damage } from './record-store.js';
import { attemptKey, isRehearsal, type Declaration } from './records.js';
import { DAY_S } from './timing.js';

interface Says {
  by: string;
  text?: string | undefined;
}

const signed = ({ by, text }: Says) => ({ by: stated(by, 'The name'), text: stated(text, 'The reason') });

/** The run, and the other checks of its attempt that gave the same result. What is stated of one holds for them all. */
export function withDuplicates(outcome: Outcome, all: readonly Outcome[]): Outcome[] {
  const keyOf = ({ run, verdict }: Outcome): string =>
    [attemptKey(run), run.environment, run.judgement.verdict, verdict === 'failed'].join();
  const isDuplicate = (it: Outcome): boolean =>
    keyOf(it) === keyOf(outcome) && it.deviates === outcome.deviates && isSameAttempt(it, outcome);
  return [outcome, ...all.filter((it) => it.run.id !== outcome.run.id && isDuplicate(it))];
}

export function withdrawals(
  outcome: Outcome,
  all: readonly Outcome[],
  says: Says & { undo?: boolean | undefined },
): Declaration[] {
  const { run, withdrawal } = outcome;
  if (isRehearsal(run)) throw new InputError(`${run.id} is a rehearsal, which never counts.`);
  if (says.undo && !withdrawal) throw new InputError(`${run.id} is not withdrawn.`);
  if (!says.undo && withdrawal) throw new InputError(`${withdrawal.by} has withdrawn ${run.id} already.`);
  return withDuplicates(outcome, all)
    .filter((it) => !it.withdrawal === !withdrawal)
    .map((it) => ({
      kind: 'withdrawal',
      run: it.run.id,
      ...(says.undo && { undone: true }),
      ...signed(says),
    }));
}

export function confirmation({ run, doubts }: Outcome, says: Says): Declaration {
  if (doubts.length === 0) throw new InputError(`${run.id} needs no confirmation.`);
  return { kind: 'confirmation', run: run.id, doubts, ...signed(says) };
}

/** Reads `2026-03-05` or `2026-03-05 14:02`. Other forms are refused, since day and month could be mistaken. */
function momentIn(text: string): { day: number; secondOfDay?: number } {
  const [, date, hours, minutes, seconds = '0'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]+([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/.exec(text.trim()) ?? [];
  const ms = Date.parse(`${date}T00:00:00Z`);
  if (Number.isNaN(ms) || new Date(ms).toISOString().slice(0, 10) !== date)
    throw new InputError(`"${text}" is not a date; write it as 2026-03-05, or as "2026-03-05 14:02".`);
  const day = ms / 1000 / DAY_S;
  if (hours === undefined) return { day };
  return { day, secondOfDay: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) };
}

export function datings(
  outcome: Outcome,
  all: readonly Outcome[],
  says: Says & { on?: string | undefined; after: readonly Outcome[] },
): Declaration[] {
  if (says.on === undefined && says.after.length === 0)
    throw new InputError('Give the date with --on, or an earlier run with --after.');
  const same = says.after.find((it) => isSameAttempt(it, outcome));
  if (same) throw new InputError(`${same.run.id} and ${outcome.run.id} are checks of one attempt.`);
  const after = says.after.flatMap((it) => withDuplicates(it, all)).map(({ run }) => run.id);
  const when = { ...(says.on !== undefined && momentIn(says.on)), ...(after.length > 0 && { after }) };
  const [by, text] = [stated(says.by, 'The name'), says.text?.trim() ?? ''];
  return withDuplicates(outcome, all).map(({ run }) => ({ kind: 'dating', run: run.id, ...when, by, text }));
}

/** Gives up a record that is missing. `name` is its path as `esc verify` prints it, or the end of its id. */
export function loss(name: string, damage: readonly Damage[], says: Says): Declaration {
  const missing = damage.filter(
    ({ path, problem }) => problem === 'missing' && /^(runs|entries)\//.test(path),
  );
  const [only, other] = missing.filter(({ path }) =>
    path.replace(/\.json$/, '').endsWith(name.replace(/\.json$/, '')),
  );
  if (!only || other) {
    const list =
      missing.length > 0
        ? `these are missing: ${missing.map(({ path }) => path).join(', ')}`
        : 'none is missing';
    throw new InputError(`"${name}" does not name one missing record; ${list}.`);
  }
  return { kind: 'loss', path: only.path, about: only.detail, ...signed(says) };
}
