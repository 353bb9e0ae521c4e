// Turns the sentences of one scenario into a plan for one line.
import type { PickleStep } from '@cucumber/messages';
import { cached } from '../esc-types/data-folder.js';
import { lineNames } from '../esc-types/profiles.js';
import { InputError, unknownName } from '../io/input-error.js';
import { START, type PlanStep } from '../core/judge/plan.js';
import type { Script } from '../simulator/script.js';
import { cluesOf, figuresOf } from './references.js';
import { messageRow } from './rows/message.js';
import type { Instruction } from '../simulator/script.js';
import { WordingError, type Scope, type TableRow } from './sentence.js';
import { CLUES } from './setup.js';
import { ADDITION, AFTER, BEFORE, STEP_MARKER, type Vocabulary } from './vocabulary.js';

export interface Line {
  pickle: PickleStep;
  /** `file:line` */
  at: string;
  inBackground: boolean;
}

const FRAME = new RegExp(`^${BEFORE}(.+?)${AFTER}(:?)$`);
const MARKER = new RegExp(`^${STEP_MARKER}$`);
const ADDED_ROW = new RegExp(`(?:^|, )${ADDITION}$`);
const ROW_CONDITION = /^(.*?)(?:, )?(for MR1|for R2|in rehearsal|on a real site)$/;

/** Whether `on A, B` or `not on A, B` takes in the line. */
function holdsOn(where: string, line: string, known: readonly string[]): boolean {
  const [, not, list = ''] = /^(not )?(?:only )?on (.+)$/.exec(where) ?? [];
  const lines = list.split(', ');
  const stranger = lines.find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new WordingError(list ? unknownName('line', stranger, known) : `"${where}" names no lines`);
  return lines.includes(line) !== Boolean(not);
}

function located(at: string, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    throw error instanceof WordingError ? new InputError(`${at}: ${error.message}.`) : error;
  }
}

class Compiler {
  readonly script: Script = { initial: [], steps: [], scriptLines: [] };
  /** A name maps to whether the sentence that gave it applies on this line. */
  private names = new Map([[START, true]]);
  private inBackground = true;
  private clues: { rows: TableRow[]; at: string } | undefined;

  constructor(
    private readonly line: string,
    private readonly lines: readonly string[],
    private readonly vocabulary: Vocabulary,
  ) {}

  add({ pickle, at, inBackground }: Line): void {
    if (this.inBackground && !inBackground) this.names = new Map([[START, true]]);
    this.inBackground = inBackground;
    if (pickle.argument?.docString)
      throw new WordingError('no sentence takes a doc string; write a table or a # comment');
    const [, number, qualifier] = MARKER.exec(pickle.text) ?? [];
    if (number !== undefined && pickle.argument) throw new WordingError('a table belongs under a sentence');
    if (number !== undefined) this.script.steps.push(this.marker(number, qualifier ?? ''));
    const step = this.script.steps.at(-1);
    const phase = inBackground ? 'background' : step ? 'steps' : 'initial';
    const instruction = number === undefined ? this.instruction(pickle, step) : undefined;
    const type = instruction?.claim?.type;
    const judged = instruction && !instruction.configure && phase !== 'background';
    if (judged && !step && instruction.excluded === undefined && type !== 'state' && type !== 'occurrence') {
      throw new WordingError(
        'only a state, a message or a telegram can be an initial condition; move it to the background',
      );
    }
    if (pickle.text === `${CLUES}:`) this.clues = { rows: this.rows(pickle), at };
    if (instruction?.configure && step) throw new WordingError('this sentence belongs before the first step');
    if (judged) (step?.statements ?? this.script.initial).push(instruction);
    this.script.scriptLines.push({ phase, at, ...(instruction && { instruction }), ...(step && { step }) });
  }

  /** Clues speak of events that later sentences name, so they are read when all names are known. */
  readClues(): void {
    const { clues } = this;
    if (clues?.rows.length) located(clues.at, () => (this.script.clues = cluesOf(this.scope(clues.rows))));
  }

  private scope(rows: TableRow[]): Scope {
    const known = (name: string): string => {
      if (!this.names.has(name)) throw new WordingError(unknownName('name', name, [...this.names.keys()]));
      if (!this.names.get(name)) throw new WordingError(`"${name}" is not given on ${this.line}`);
      return name;
    };
    return { line: this.line, rows, known, isInitial: !this.inBackground && this.script.steps.length === 0 };
  }

  private marker(number: string, qualifiers: string): PlanStep<Instruction> {
    if (this.inBackground) throw new WordingError('a step does not belong in the background');
    if (this.script.steps.some(({ step }) => step === number))
      throw new WordingError(`step ${number} comes twice`);
    const step: PlanStep<Instruction> = { step: number, statements: [] };
    for (const qualifier of qualifiers.split(/, (?=[a-z])/).filter(Boolean)) {
      const [, of, item, value] = /^only if "([^"]+)" has (\S+) (.+)$/.exec(qualifier) ?? [];
      if (of !== undefined && item !== undefined && value !== undefined) {
        if (step.excluded !== undefined) continue;
        const scope = this.scope([]);
        step.condition = {
          text: `"${of}" has ${item} ${value}`,
          of: scope.known(of),
          row: messageRow(item, value, scope),
        };
      } else if (qualifier === 'empty in the table') step.excluded = "The table's row is empty.";
      else if (qualifier === 'optional') step.optional = true;
      else if (qualifier.startsWith('optional '))
        step.optional = holdsOn(qualifier.slice('optional '.length), this.line, this.lines);
      else if (!holdsOn(qualifier, this.line, this.lines))
        step.excluded = `The table excludes the step on ${this.line}.`;
    }
    return step;
  }

  private rows({ argument }: PickleStep): TableRow[] {
    const written = argument?.dataTable?.rows.map((row) => row.cells.map(({ value }) => value)) ?? [];
    const cells = written.map(([item = '', value = '', where = '']) => [
      item,
      value,
      where.replace(ADDED_ROW, ''),
    ]);
    const rows: TableRow[] = [];
    for (const [index, [item = '', value = '', where = '']] of cells.entries()) {
      const [, lines = where, only] = ROW_CONDITION.exec(where) ?? [];
      if (item === '' || value === '') throw new WordingError('a row needs an item and a value');
      const others = cells.filter(
        ([other, , its = '']) => other === item && its !== 'elsewhere' && /^(not )?on /.test(its),
      );
      const holds = (text: string): boolean =>
        holdsOn(text.replace(ROW_CONDITION, '$1'), this.line, this.lines);
      const applies =
        lines === '' || (lines === 'elsewhere' ? !others.some(([, , its = '']) => holds(its)) : holds(lines));
      const isAddition = ADDED_ROW.test(written[index]?.[2] ?? '');
      if (applies)
        rows.push({ item, value, isAddition, ...(only !== undefined && { only: only as TableRow['only'] }) });
    }
    return rows;
  }

  private instruction(pickle: PickleStep, step: PlanStep | undefined): Instruction {
    const [, where, causes, timing, seconds, since, body = '', mayBe, name, colon] =
      FRAME.exec(pickle.text) ?? [];
    const { sentence, args } = this.vocabulary.match(body);
    const hasTable = pickle.argument?.dataTable !== undefined;
    if (hasTable !== (colon === ':'))
      throw new WordingError('a table needs a colon before it, and a colon a table');
    if (hasTable ? !sentence.table : sentence.table === 'required') {
      throw new WordingError(`this sentence takes ${hasTable ? 'no' : 'a'} table`);
    }
    const rows = this.rows(pickle);
    const elsewhere =
      (where !== undefined && !holdsOn(where, this.line, this.lines)) ||
      (sentence.table === 'required' && rows.length === 0);
    const excluded = step?.excluded ?? (elsewhere ? `It does not apply on ${this.line}.` : undefined);
    const after = causes?.slice(1, -1).split('" and "');
    const stranger = [...(after ?? []), since ?? START, mayBe ?? START].find(
      (cause) => !this.names.has(cause),
    );
    if (stranger !== undefined) throw new WordingError(unknownName('name', stranger, [...this.names.keys()]));

    const isAddition = pickle.text.startsWith(`${ADDITION}, `);
    const addedRows = rows.flatMap((row, index) => (row.isAddition ? index : []));
    const figuresAt = excluded === undefined ? figuresOf(body, this.scope(rows)) : undefined;
    const text = pickle.text
      .slice(isAddition ? `${ADDITION}, `.length : 0)
      .replace(/:$/, '')
      .replace(name === undefined ? '' : `, "${name}"`, name === undefined ? '' : ` ("${name}")`);
    const meaning = excluded === undefined ? sentence.mean(args, this.scope(rows)) : { excluded };
    const details = rows.map(({ item, value, only }) => `${item}: ${value}${only ? ` (${only})` : ''}`);
    const instruction: Instruction = {
      text,
      column: sentence.column,
      ...meaning,
      ...(details.length > 0 && { details }),
      ...(name !== undefined && { name }),
      ...(isAddition && { isAddition }),
      ...(addedRows.length > 0 && { addedRows }),
      ...(figuresAt && { figuresAt }),
      ...(after && { after }),
      ...(since !== undefined && { since }),
      ...(mayBe !== undefined && { mayBe }),
      ...(timing !== undefined && { [timing === 'for' ? 'forS' : 'withinS']: Number(seconds) }),
    };
    const lasts = instruction.claim?.type === 'invariant' || instruction.claim?.type === 'absence';
    if (excluded === undefined && lasts !== (timing === 'for' || since !== undefined)) {
      throw new WordingError(
        '"for N s" or "since" goes with an invariant, and an invariant with one of them',
      );
    }
    const awaited = instruction.claim?.type === 'occurrence' || instruction.claim?.type === 'state';
    if (excluded === undefined && timing === 'within' && !awaited)
      throw new WordingError('"within N s" goes with an event or a state; an action has no deadline');
    if (name !== undefined) {
      if (excluded === undefined && this.names.get(name)) throw new WordingError(`"${name}" is given twice`);
      this.names.set(name, excluded === undefined || this.names.get(name) === true);
    }
    return instruction;
  }
}

const linesKnown = cached((_, folders) => lineNames(folders));

export function compile(
  lines: readonly Line[],
  line: string,
  vocabulary: Vocabulary,
  folders: string[],
): Script {
  const compiler = new Compiler(line, linesKnown('', folders), vocabulary);
  for (const one of lines) located(one.at, () => compiler.add(one));
  compiler.readClues();
  const { script } = compiler;
  // A step that checks nothing must not pass.
  const hollow = script.scriptLines.find(
    ({ step, instruction }) =>
      step &&
      !instruction &&
      step.excluded === undefined &&
      !step.statements.some((one) => (one.claim ?? one.excluded) && !one.isAddition),
  );
  if (hollow) {
    const but = hollow.step?.statements.some(({ isAddition }) => isAddition) ? ' but additions' : '';
    throw new InputError(`${hollow.at}: step ${hollow.step?.step} checks nothing${but}.`);
  }
  return script;
}
