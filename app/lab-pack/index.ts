// The job behind `esc lab-pack`: what a week in the lab needs on paper.
import { existsSync } from 'node:fs';
import { existingCampaign } from '../../campaign/index.js';
import { languageOf } from '../../campaign/language.js';
import { resultKey, type Outcome } from '../../campaign/outcome.js';
import { groupBy } from '../../campaign/records.js';
import { needOf } from '../../campaign/witness-questions.js';
import type { Language } from '../../core/trace/language.js';
import { resolveEscType } from '../../esc-types/catalogue.js';
import { InputError } from '../../io/input-error.js';
import { writeWhole } from '../../io/safe-write.js';
import { resolveLine } from '../../matrix/index.js';
import { SETUP_PARTS, type LabPack, type Setup } from '../../reports/lab-pack/model.js';
import { testCell } from '../../reports/witness-sheet.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { plansFor } from '../../steps/plans.js';
import { planStatement, type PlanOptions, type StatementPlan } from '../plan.js';
import { packSetupOf, procedureOf } from './procedure.js';

export interface LabPackOptions extends Pick<PlanOptions, 'escType' | 'statement' | 'alsoSought'> {
  /** A campaign folder. The pack then has only what the campaign still lacks. */
  dir?: string | undefined;
  /** Only the tests that can be run on this line. By default, the fewest lines that settle all. */
  line?: string | undefined;
  /** By default, the campaign's, or else English. */
  language?: Language | undefined;
  /** The trackside's event log will be recorded too. */
  eventLog?: boolean | undefined;
  /** The path of a .pdf or .xlsx file to write. */
  out?: string | undefined;
}

/** Each part of a set-up costs more to change than all the later ones together. */
const costOf = (a: Setup, b: Setup): number =>
  SETUP_PARTS.reduce((cost, part) => cost * 2 + Number(a[part] !== b[part]), 0);

/** Every set-up is made once, and is followed by the one that differs least from it. */
function inOrder(plans: readonly ScriptedPlan[]): ScriptedPlan[] {
  const groups = [...groupBy(plans, (plan) => JSON.stringify(packSetupOf(plan)))]
    .map(([key, own]) => ({ setup: JSON.parse(key) as Setup, own }))
    .sort((a, b) => b.own.length - a.own.length);
  const ordered: ScriptedPlan[] = [];
  // The tests of §7 need the real line, so they come after all the work in the lab.
  for (const environment of ['lab', 'line']) {
    const open = groups.filter(({ setup }) => setup.environment === environment);
    for (let next = open.shift(); next; next = open.shift()) {
      const { setup, own } = next;
      ordered.push(...own);
      open.sort((a, b) => costOf(setup, a.setup) - costOf(setup, b.setup));
    }
  }
  return ordered;
}

function visitsOf(
  { visits, left, escTypes }: StatementPlan,
  name: string | undefined,
): StatementPlan['visits'] {
  if (name === undefined) return visits;
  const line = resolveLine(name);
  const lines = [...escTypes.flatMap((id) => resolveEscType(id).lines), ...visits.map((visit) => visit.line)];
  if (!lines.includes(line))
    throw new InputError(
      `${line} is no line of ${escTypes.join(', ')}; choose one of ${[...new Set(lines)].join(', ')}.`,
    );
  const tests = left.flatMap(({ options }) => options.find((option) => option.line === line)?.test ?? []);
  return [{ line, tests: [...new Set(tests)].sort() }];
}

const needsOnlyAnswers = ({ run, verdict, deviates }: Outcome): boolean =>
  verdict === 'inconclusive' && !deviates && run.environment !== 'simulated' && needOf(run) === undefined;

async function write(pack: LabPack, path: string): Promise<void> {
  if (/\.pdf$/i.test(path)) return (await import('../../reports/lab-pack/pdf.js')).writePackPdf(pack, path);
  writeWhole(path, await (await import('../../reports/lab-pack/form.js')).packWorkbook(pack));
}

/** The tests to run, in order, each with its procedure. With `out`, it is also written as a PDF or as a form. */
export async function labPack(options: LabPackOptions): Promise<LabPack> {
  const { dir, out, eventLog: hasEventLog = false, escType, statement, alsoSought } = options;
  if (out !== undefined && !/\.(pdf|xlsx)$/i.test(out))
    throw new InputError(`${out}: the pack's name must end in .pdf or .xlsx.`);
  if (out !== undefined && /\.xlsx$/i.test(out) && existsSync(out))
    throw new InputError(`${out}: it exists already, and may be filled in; choose another name.`);
  const owed = await planStatement(dir, { escType, statement, alsoSought });
  const language = options.language ?? (dir === undefined ? 'en' : languageOf(existingCampaign(dir)));
  const results = new Map(
    owed.left.flatMap(({ result }) => (result ? [[resultKey(result), result] as const] : [])),
  );
  const waiting: string[] = [];
  const plans = visitsOf(owed, options.line)
    .flatMap(({ line, tests }) => tests.flatMap((test) => plansFor(test, line)))
    .filter((plan) => {
      const outcome = results.get(resultKey(plan))?.outcomes.find(({ run }) => run.variant === plan.variant);
      if (outcome && needsOnlyAnswers(outcome)) waiting.push(testCell(plan, language));
      return !outcome || (outcome.verdict !== 'passed' && !needsOnlyAnswers(outcome));
    });
  const procedures = inOrder(plans)
    .map((plan) => procedureOf(plan, { language, hasEventLog }))
    .map((one, index, all) => ({
      ...one,
      number: index + 1,
      changes: SETUP_PARTS.filter((part) => one.setup[part] !== all[index - 1]?.setup[part]),
    }));
  const pack = { language, escTypes: [...owed.escTypes], hasEventLog, procedures, waiting };
  if (out !== undefined) await write(pack, out);
  return pack;
}
