// One test as the people at the desk need it: who does what, and what somebody must watch.
import { sentencesOf } from '../../campaign/testimony.js';
import { byRole, roleFor } from '../../campaign/witness-questions.js';
import type { Statement } from '../../core/judge/plan.js';
import type { Figure } from '../../core/judge/result.js';
import { conditionText } from '../../core/judge/words.js';
import type { Language } from '../../core/trace/language.js';
import { loadLayout } from '../../esc-types/layouts.js';
import { isLineTest } from '../../matrix/index.js';
import type { Beat, PackStep, Procedure, Setup } from '../../reports/lab-pack/model.js';
import { PACK_WORDS } from '../../reports/lab-pack/words.js';
import { codeOf } from '../../reports/questions.js';
import type { Instruction, ScriptedPlan } from '../../simulator/script.js';
import { setupOf } from '../../steps/roles.js';
import { CLUES } from '../../steps/setup.js';
import { sayTitle } from '../../steps/wording/index.js';
import { briefText } from '../../steps/wording/brief.js';
import { questionText } from '../../steps/wording/questions.js';
import { displayOf, partsOf } from '../../steps/wording/sentences.js';
import { foreseenLook, logsFor } from './foresight.js';

export interface PackChoice {
  language: Language;
  hasEventLog: boolean;
}

export function packSetupOf(plan: ScriptedPlan): Setup {
  const { layout = '', train = '', classB = 'working' } = setupOf(plan);
  return { line: plan.line, environment: isLineTest(plan.test) ? 'line' : 'lab', layout, train, classB };
}

const applies = ({ excluded, text }: Statement): boolean => excluded === undefined && text !== CLUES;

function actorOf({ claim, text }: Statement): 'driver' | 'operator' | undefined {
  if (claim) return claim.type === 'action' ? claim.by : undefined;
  return partsOf(text).body.startsWith('the driver ') ? 'driver' : 'operator';
}

/** That a message arrives or has certain values, or where the train was at a display, tells the people at the desk nothing. */
const isWorthSaying = ({ claim, text, details, isAddition }: Statement): boolean =>
  !isAddition &&
  !details?.every((row) => row.startsWith('front end: ') && displayOf(partsOf(text).body)) &&
  claim?.type !== 'review' &&
  !/^the (RBC|RIU|on-board) receives "/.test(partsOf(text).body);

const END_AT = /^end of authority: at (SV?\d+|that of "[^"]+")(?: and |$)/;

/** Before the run, the end of an authority is known only where the feature names its signal, or that of an earlier one. */
function endsIn(statements: readonly Statement[]): Record<string, Figure> {
  const ends: Record<string, Figure> = {};
  for (const { name, details = [] } of statements) {
    const place = details.map((row) => END_AT.exec(row)?.[1]).find(Boolean);
    const end = place?.startsWith('that of ')
      ? ends[place]
      : place && { at: { group: 0, offsetM: 0 }, signal: place };
    if (name && end) ends[`that of "${name}"`] = end;
  }
  return ends;
}

/** `all` are the sentences of the whole test. */
function beatsOf(
  statements: readonly Statement[],
  all: readonly Statement[],
  choice: PackChoice,
  isInitial: boolean,
): Beat[] {
  const { language, hasEventLog } = choice;
  const judged = statements.filter(({ claim, excluded }) => claim !== undefined || excluded !== undefined);
  const names = sentencesOf(judged);
  const figures = endsIn(all);
  const isCited = ({ name }: Statement): boolean =>
    all.filter(isWorthSaying).some(({ text, details = [] }) => {
      const { body, since } = partsOf(text);
      return since === name || [body, ...(displayOf(body) ? details : [])].join().includes(`"${name}"`);
    });
  const parts: Statement[][] = [];
  for (const statement of statements.filter(applies)) {
    const last = parts.at(-1);
    const actor = actorOf(statement);
    if (last && (isInitial || !actor || last.every((one) => actorOf(one) === actor))) last.push(statement);
    else parts.push([statement]);
  }
  return parts.flatMap((part) => {
    const asked = part.flatMap((statement) => {
      const look = foreseenLook(statement, all.slice(all.indexOf(statement) + 1), hasEventLog);
      const sentence = names[judged.indexOf(statement)] ?? '';
      return look ? { statement, check: { ...statement, look: { ...look, figures } }, sentence } : [];
    });
    const ticks = byRole(asked, ({ check }) => roleFor(check)).map(([role, own]) => {
      const checks = own.map(({ check }) => check);
      return { role, text: questionText(checks, language), code: codeOf(own) };
    });
    const isTicked = (one: Statement): boolean =>
      !isInitial && asked.some(({ statement }) => statement === one);
    const said = (actor: ReturnType<typeof actorOf>): string[] =>
      part
        .filter((one) => actorOf(one) === actor && (actor ?? (isWorthSaying(one) && !isTicked(one))))
        .map((one) =>
          briefText(
            one,
            { language, figures },
            { isTerse: !isInitial, hasActor: isInitial, hasName: isCited(one) },
          ),
        );
    const first = { driver: said('driver'), operator: said('operator'), expected: said(undefined) };
    return [
      ...(isInitial || ticks[0] || Object.values(first).flat().length > 0
        ? [{ ...first, tick: ticks[0] }]
        : []),
      ...ticks.slice(1).map((tick) => ({ driver: [], operator: [], expected: [], tick })),
    ];
  });
}

/** Steps in which nobody does or watches anything share the row of the step before them. */
function folded(steps: readonly PackStep[]): PackStep[] {
  const rows: PackStep[] = [];
  for (const step of steps) {
    const last = rows.at(-1);
    const beat = last?.beats.at(-1);
    const isQuiet = step.beats.every(
      ({ driver, operator, tick }) => driver.length + operator.length === 0 && !tick,
    );
    if (last && beat && isQuiet && !last.note && !step.note && last.beats.every(({ tick }) => !tick)) {
      beat.expected.push(...step.beats.flatMap(({ expected }) => expected));
      last.step = `${last.step.split('–')[0]}–${step.step}`;
    } else if (step.beats.some((one) => one.tick ?? [...one.driver, ...one.operator, ...one.expected][0]))
      rows.push(step);
  }
  return rows;
}

function stepsOf(plan: ScriptedPlan, choice: PackChoice): PackStep[] {
  const words = PACK_WORDS[choice.language];
  const steps = plan.steps.filter(({ excluded }) => excluded === undefined);
  const all = [...plan.initial, ...steps.flatMap(({ statements }) => statements)].filter(applies);
  const rows = steps.map(({ step, optional, condition, statements }) => ({
    step,
    note: optional ? words.optional : condition && `${words.onlyIf} ${conditionText(condition.text, choice)}`,
    beats: beatsOf(statements, all, choice, false),
  }));
  return [{ step: 'initial', beats: beatsOf(plan.initial, all, choice, true) }, ...folded(rows)];
}

function trackOf(
  plan: ScriptedPlan,
  statements: readonly Statement[],
  language: Language,
): Procedure['track'] {
  const { layout: name, front } = setupOf(plan);
  if (name === undefined) return undefined;
  const layout = loadLayout(name, []);
  const places = new Map([
    ...[...layout.signals, ...layout.baliseGroups].map(({ name, atM }) => [name, atM] as const),
    ...[
      layout.trackCircuits,
      layout.crossings,
      layout.shuntingAreas,
      layout.reversingAreas,
      layout.phaseChanges,
    ]
      .flatMap((areas) => areas ?? [])
      .map(({ name, fromM }) => [name, fromM] as const),
    ...Object.entries(layout.places ?? {}),
  ]);
  const used = new Set(
    statements.flatMap(({ text, details = [] }) => [text, ...details].join(' ').split(/[\s,:;"]+/)),
  );
  const atM = front && places.get(front.name.replace(/^\w+ of /, ''));
  return {
    layout,
    title: sayTitle({ test: name, title: layout.title }, language),
    frontM: front && atM !== undefined ? atM + front.offsetM : undefined,
    names: [...places].sort(([, a], [, b]) => a - b).flatMap(([one]) => (used.has(one) ? one : [])),
  };
}

export function procedureOf(plan: ScriptedPlan, choice: PackChoice): Omit<Procedure, 'number' | 'changes'> {
  const { test, line, variant, scriptLines } = plan;
  const given = (...phases: string[]): Instruction[] =>
    scriptLines.flatMap(({ phase, instruction, step }) =>
      phases.includes(phase) && instruction && applies(instruction) && step?.excluded === undefined
        ? instruction
        : [],
    );
  const way = given('background').filter(({ text }) => !partsOf(text).body.startsWith('the layout '));
  return {
    ...{ test, line, variant, title: sayTitle(plan, choice.language), setup: packSetupOf(plan) },
    logs: logsFor(given('initial', 'steps')),
    track: trackOf(plan, given('background', 'initial', 'steps'), choice.language),
    way: way.map((one) => briefText(one, choice, { isTerse: false, hasActor: true, hasName: false })),
    steps: stepsOf(plan, choice),
  };
}
