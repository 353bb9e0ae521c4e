// `esc run --sut witness`: a person watches a real run. There is no bench, so this is no adapter.
import { allOutcomes, stated } from '../../campaign/declare.js';
import { openCampaign } from '../../campaign/index.js';
import { InputError } from '../../io/input-error.js';
import { TestCatalogue } from '../../steps/catalogue.js';
import { isLineTest, linesOf, resolveLine, resolveTest, shortId } from '../../matrix/index.js';
import { refreshReports } from '../../reports/index.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { describeOutcome } from '../campaign-text.js';
import { exitStatus } from '../outcome.js';
import { Dialogue, type Setting } from './dialogue.js';
import { HELP, replyIn, Terminal } from './terminal.js';

export interface WitnessRequest {
  test?: string[];
  line?: string;
  variant?: string;
  by?: string;
  environment?: 'lab' | 'line';
  resume?: boolean;
  out: string;
}

const catalogue = new TestCatalogue();

function plansOf({ test, line, variant }: WitnessRequest): ScriptedPlan[] {
  if (!test || line === undefined) throw new InputError('--sut witness needs --test and --line.');
  return [...new Set(test.map(resolveTest))].flatMap((id) =>
    catalogue.plansOf(id, resolveLine(line), variant),
  );
}

async function nameFrom(terminal: Terminal): Promise<string | undefined> {
  for (;;) {
    const name = await terminal.line('Your name:');
    if (name === undefined || replyIn(name)?.word === 'quit') return undefined;
    if (name !== '' && replyIn(name)?.text !== '') return name;
    terminal.refuse(name, 'your name, since --by gives none');
  }
}

function warningsFor({ test, line }: ScriptedPlan, environment: string): string[] {
  return [
    !linesOf(test).includes(line) && `The matrix does not ask for ${shortId(test)} on ${line}.`,
    isLineTest(test) && environment !== 'line' && `${shortId(test)} counts only with --environment line.`,
  ].flatMap((warning) => (warning ? `Warning: ${warning}` : []));
}

function checkCommand({ test, line, variant }: ScriptedPlan, { environment, campaign }: Setting): string {
  const quoted = (text: string): string => (/^[\w./-]+$/.test(text) ? text : JSON.stringify(text));
  const chosen = variant === undefined ? '' : ` --variant ${quoted(variant)}`;
  return `esc check LOG --test ${shortId(test)} --line ${line}${chosen} --environment ${environment} --out ${quoted(campaign.dir)}`;
}

/** Returns the exit status, which is never 0 while a record waits for its log. */
export async function watchTests(request: WitnessRequest, given?: Terminal): Promise<number> {
  const { environment = 'lab', resume = false } = request;
  const plans = plansOf(request);
  const named = request.by === undefined ? undefined : stated(request.by, 'The name (--by)');
  const campaign = openCampaign(request.out);
  const terminal = given ?? new Terminal(process.stdin, process.stdout);
  const interrupt = (): void => terminal.close();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.once(signal, interrupt);
  const ids: (string | undefined)[] = [];
  let isFinished = false;
  try {
    terminal.say(...new Set(plans.flatMap((plan) => warningsFor(plan, environment))), ...HELP);
    const by = named ?? (await nameFrom(terminal));
    for (const plan of plans) {
      if (by === undefined) break;
      const setting = { campaign, terminal, by, environment, resume };
      const variants = catalogue.variantsOf(plan.test, plan.line);
      const dialogue = new Dialogue(plan, variants, setting);
      isFinished = await dialogue.lead();
      ids.push(dialogue.record?.id);
      if (!isFinished) break;
      if (dialogue.record) terminal.say(`Next: ${checkCommand(plan, setting)}`);
    }
  } finally {
    terminal.close();
    for (const signal of signals) process.off(signal, interrupt);
    await refreshReports(campaign);
  }
  const outcomes = ids.map((id) =>
    allOutcomes(campaign).findLast(
      ({ run, entries }) => run.id === id || entries.some((it) => it.kind === 'join' && it.record === id),
    ),
  );
  terminal.say('', ...outcomes.flatMap((outcome) => (outcome ? describeOutcome(outcome) : [])));
  if (ids.every((id) => id === undefined)) terminal.say('Nothing was recorded.');
  else if (!isFinished) terminal.say('Paused. Every answer is kept; the same command with --resume goes on.');
  return exitStatus([
    ...outcomes.map((outcome) => outcome?.verdict ?? 'inconclusive'),
    ...(isFinished ? [] : ['inconclusive' as const]),
  ]);
}
