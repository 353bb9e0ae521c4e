// Leads an operator through one attempt. Each answer is on disk before the next question is put.
import type { Campaign } from '../../campaign/index.js';
import { isWitnessRecord, type WitnessRecord } from '../../campaign/join.js';
import { languageOf } from '../../campaign/language.js';
import { attemptKey, entriesOf, type StoredRun } from '../../campaign/records.js';
import { differences, subjectOf } from '../../campaign/settings.js';
import { standingAnswers } from '../../campaign/testimony.js';
import { loadProfile } from '../../esc-types/profiles.js';
import { shortId } from '../../matrix/index.js';
import { timeText } from '../../reports/run-view.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { sayTitle } from '../../steps/wording/index.js';
import { TRACE_FORMAT } from '../../core/trace/events.js';
import { SCRIPT_WORDS, scriptOf, unjudged, type Question, type Script } from './script.js';
import type { Reply, Terminal } from './terminal.js';

export interface Setting {
  campaign: Campaign;
  terminal: Terminal;
  by: string;
  environment: 'lab' | 'line';
  /** Go on with an unfinished record without asking, and skip a test that has a finished one. */
  resume: boolean;
}

export class Dialogue {
  /** Written with the first answer, so that a command given by mistake leaves no attempt behind. */
  record: StoredRun | undefined;
  private readonly script: Script;
  private startedAt = new Date();

  constructor(
    private readonly plan: ScriptedPlan,
    private readonly variants: string[],
    private readonly setting: Setting,
  ) {
    this.script = scriptOf(plan, languageOf(setting.campaign));
  }

  /** Whether the attempt came to its end, rather than being interrupted. */
  async lead(): Promise<boolean> {
    const { terminal, resume, environment } = this.setting;
    const { test, variant, line, title } = this.plan;
    terminal.say(
      '',
      `${shortId(test)}${variant ? ` (${variant})` : ''} on ${line}, ${environment} run: ${sayTitle({ test, title }, languageOf(this.setting.campaign))}`,
    );
    const last = this.lastRecord();
    const next = last && this.nextQuestion(last);
    if (last && resume) this.record = last;
    if (last && resume && next === undefined) {
      terminal.say(`It has a finished record, ${last.id}.`);
      return true;
    }
    if (last && next !== undefined) {
      terminal.say(
        `${last.watch.by} began a record at ${timeText(last.watch.startedAt)}, and left it unfinished.`,
      );
      const prompt = 'Is this still that attempt? yes goes on with it, no starts a new record:';
      const { word } = resume ? { word: 'yes' } : await terminal.reply(prompt, ['yes', 'no']);
      if (word === 'quit') return false;
      if (word === 'yes') this.record = last;
    }
    this.startedAt = new Date();
    return this.askFrom(this.record ? (next ?? 0) : 0);
  }

  private lastRecord(): WitnessRecord | undefined {
    const { campaign, environment } = this.setting;
    const now = campaign.settings && subjectOf(campaign.settings);
    return campaign
      .runs()
      .filter(isWitnessRecord)
      .filter((run) => attemptKey(run) === attemptKey(this.plan) && run.environment === environment)
      .findLast(({ subject }) => !subject || !now || differences(subject, now).length === 0);
  }

  private nextQuestion({ id }: StoredRun): number | undefined {
    const entries = this.setting.campaign.entries().filter((entry) => 'run' in entry && entry.run === id);
    if (entriesOf(entries, 'remark').some(({ stops }) => stops)) return undefined;
    const answers = standingAnswers(entries);
    const index = this.script.questions.findIndex(
      ({ step, sentence }) => !answers.some((it) => it.step === step && it.sentence === sentence),
    );
    return index < 0 ? undefined : index;
  }

  private async askFrom(first: number): Promise<boolean> {
    const { terminal } = this.setting;
    const { questions, rest } = this.script;
    for (let index = first, shown = -1; ;) {
      const question = questions[index];
      // After a pause or a step back, the step's heading is no longer just above.
      if (question && index !== shown && (index !== shown + 1 || shown < 0) && question.lines[0] !== '')
        terminal.say(
          '',
          question.step === 'initial'
            ? SCRIPT_WORDS[languageOf(this.setting.campaign)].initial
            : `Step ${question.step}`,
        );
      if (index !== shown) terminal.say(...(question?.lines ?? [...rest, '']));
      shown = index;
      const reply = question
        ? await terminal.reply(`  [${index + 1}/${questions.length}] ${question.prompt}`, [
            'yes',
            'no',
            'not seen',
            'note',
            'back',
            'stop',
          ])
        : await terminal.reply('That was the last step. Close the record?', ['yes', 'note', 'back']);
      if (reply.word === 'quit') return !question;
      if (reply.word === 'back') index = Math.max(0, index - 1);
      else if (reply.word === 'note') this.remark(reply.text, question?.step);
      else if (reply.word === 'stop') {
        if (this.record ?? reply.text) this.remark(reply.text, question?.step, true);
        return true;
      } else if (!question) {
        if (reply.text) this.remark(reply.text);
        this.open();
        return true;
      } else {
        await this.answer(question, reply);
        index++;
      }
    }
  }

  private async answer({ step, sentence, column }: Question, { word, text }: Reply): Promise<void> {
    const { campaign, terminal, by } = this.setting;
    const answer = word === 'yes' || word === 'no' ? word : 'not seen';
    campaign.enter({ kind: 'answer', run: this.open().id, step, sentence, column, answer, by, text });
    if (answer !== 'no' || text !== '' || !terminal.isLive) return;
    const instead = await terminal.line('  The no is recorded. What happened instead?');
    if (instead) this.remark(instead, step);
  }

  private remark(text: string, step?: string, stops?: true): void {
    const { campaign, by } = this.setting;
    campaign.enter({ kind: 'remark', run: this.open().id, step, stops, by, text });
  }

  private open(): StoredRun {
    const { campaign, by, environment } = this.setting;
    const { test, title, line, variant } = this.plan;
    const { systemVersion } = loadProfile(line);
    const onBoard = { name: 'no log yet' };
    return (this.record ??= campaign.add({
      ...{ test, title, line, variant, judgement: unjudged(this.plan) },
      ...(variant !== undefined && { variants: this.variants }),
      trace: {
        header: {
          kind: 'header',
          format: TRACE_FORMAT,
          line,
          systemVersion,
          onBoard,
          environment,
          observes: [],
        },
        events: [],
      },
      watch: {
        by,
        startedAt: this.startedAt.toISOString(),
        utcOffsetMin: -this.startedAt.getTimezoneOffset(),
      },
    }));
  }
}
