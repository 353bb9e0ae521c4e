import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { DAY_S } from './timing.js';
import { allOutcomes, chooseRun, note, witness } from './declare.js';
import type { Campaign } from './index.js';
import { declaredJoin, joinRecords, type WitnessRecord } from './join.js';
import { merge } from './merge.js';
import type { Answer } from './records.js';
import { addRun, dueOf, newCampaign, passAll, statusNow, type RunSketch } from './testing/runs.js';

const HOUR_S = 3600;
const SAYS = { by: 'Project lead', text: 'Because.' };

/** A record of ten minutes that ends now, an hour east of Greenwich. */
function record(
  campaign: Campaign,
  answer: Answer,
  sketch: RunSketch = {},
  sentence = 'the DMI shows: mode = TR',
) {
  const watch = {
    by: 'Test engineer',
    startedAt: new Date(Date.now() - 600_000).toISOString(),
    utcOffsetMin: 60,
  };
  const run = addRun(campaign, 'MEI_001', { steps: ['unobserved'], watch, ...sketch });
  campaign.enter({
    kind: 'answer',
    run: run.id,
    step: '1',
    sentence,
    column: 'SSB',
    answer,
    by: 'Test engineer',
    text: '',
  });
  return run as WitnessRecord;
}

function clockAt(fromNowS: number) {
  const seconds = Math.round(Date.now() / 1000) + fromNowS;
  return { secondOfDay: seconds % DAY_S, days: [Math.floor(seconds / DAY_S)] };
}

function logFile(content: string) {
  const path = join(scratchFolder(), 'log.csv');
  writeFileSync(path, content);
  return [path];
}

const log = (campaign: Campaign, sketch: RunSketch = {}) =>
  addRun(campaign, 'MEI_001', { steps: ['unobserved', 'passed'], heldAt: clockAt(-300), ...sketch });

function verdictAfter(answer: Answer, sketch: RunSketch = {}, by?: string) {
  const campaign = newCampaign();
  record(campaign, answer);
  joinRecords(campaign, [log(campaign, sketch)], by);
  return dueOf(campaign, 'MEI_001').verdict;
}

describe('a witness record and a log', () => {
  it('pass together only where a yes fills what the log could not show', () => {
    expect(verdictAfter('yes')).to.equal('passed');
    expect(verdictAfter('not seen')).to.equal('inconclusive');
    expect(verdictAfter('yes', { steps: ['failed', 'passed'] })).to.equal('failed');
    expect(verdictAfter('yes', { steps: ['unobserved', 'unobserved', 'passed'] })).to.equal('inconclusive');
    expect(verdictAfter('yes', { steps: ['not-reached', 'passed'] })).to.equal('inconclusive');
  });

  it('do not pass on a yes to another sentence', () => {
    const campaign = newCampaign();
    record(campaign, 'yes', {}, 'the DMI shows: mode = PT');
    expect(joinRecords(campaign, [log(campaign)]).joins).to.have.length(1);
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('inconclusive');
  });

  it('fail on a no, even where the log passes the step', () => {
    expect(verdictAfter('no')).to.equal('failed');
    expect(verdictAfter('no', { steps: ['passed'] })).to.equal('failed');
  });

  it('are joined by the clock, in local time or UTC, and else only by a person', () => {
    const dateless = { ...clockAt(-300), days: [] };
    for (const heldAt of [clockAt(HOUR_S - 300), dateless, clockAt(50)])
      expect(verdictAfter('yes', { heldAt })).to.equal('passed');
    for (const heldAt of [clockAt(-700), clockAt(120), clockAt(-DAY_S - 300), undefined]) {
      expect(verdictAfter('yes', { heldAt })).to.equal('inconclusive');
      expect(verdictAfter('yes', { heldAt }, 'Project lead')).to.equal('passed');
    }
  });

  it('are never joined across lines, variants or environments, or with a rehearsal', () => {
    const others: RunSketch[] = [
      { line: 'LTCL' },
      { variant: 'b' },
      { environment: 'line' },
      { environment: 'simulated' },
    ];
    for (const sketch of others) {
      const campaign = newCampaign();
      const watched = record(campaign, 'yes');
      const run = log(campaign, sketch);
      expect(joinRecords(campaign, [run], 'Project lead').joins).to.deep.equal([]);
      expect(() => declaredJoin(watched, run, SAYS)).to.throw(InputError, 'cannot be joined');
    }
  });

  it('are not joined where two records or two attempts could be meant', () => {
    for (const [records, logs] of [
      [2, 1],
      [1, 2],
    ]) {
      const campaign = newCampaign();
      for (let count = 0; count < records; count++) record(campaign, 'yes');
      const { joins, waiting } = joinRecords(
        campaign,
        Array.from({ length: logs }, () => log(campaign)),
        'Project lead',
      );
      expect([joins.length, waiting.length]).to.deep.equal([0, records]);
    }
  });

  it('stay joined when the log is checked again, but the record serves no other log', () => {
    const campaign = newCampaign();
    record(campaign, 'no');
    const sources = logFile('first');
    joinRecords(campaign, [log(campaign, { sources, heldAt: undefined })], 'Project lead');
    joinRecords(campaign, [log(campaign, { sources, heldAt: undefined, steps: ['passed', 'passed'] })]);
    expect(allOutcomes(campaign).map(({ verdict }) => verdict)).to.deep.equal(['failed', 'failed']);
    const repeat = log(campaign, { sources: logFile('second'), heldAt: clockAt(2 * HOUR_S) });
    expect(joinRecords(campaign, [repeat], 'Project lead').joins).to.deep.equal([]);
  });

  it('are parted when a person joins the record with another run', () => {
    const campaign = newCampaign();
    const watched = record(campaign, 'yes');
    joinRecords(campaign, [log(campaign)]);
    campaign.enter(declaredJoin(watched, log(campaign), SAYS));
    expect(allOutcomes(campaign).map(({ verdict }) => verdict)).to.deep.equal(['inconclusive', 'passed']);
  });

  it('are joined in a merged folder too', () => {
    const campaign = newCampaign();
    record(campaign, 'yes');
    joinRecords(campaign, [log(campaign)]);
    const merged = merge([campaign.dir], scratchFolder()).campaign;
    expect(dueOf(merged, 'MEI_001').verdict).to.equal('passed');
    expect(statusNow(merged).damage).to.deep.equal([]);
  });
});

describe("an operator's no", () => {
  it('keeps the campaign incomplete until it is explained, though no log is ever joined', () => {
    const campaign = newCampaign();
    const watched = record(campaign, 'no');
    campaign.enter({ kind: 'remark', run: watched.id, ...SAYS });
    addRun(campaign, 'MEI_001', { heldAt: clockAt(24 * HOUR_S) });
    expect(statusNow(passAll(campaign, 'MEI_001')).complete).to.equal(false);
    campaign.enter(note(chooseRun(campaign, { run: watched.id }), SAYS));
    expect(statusNow(campaign).complete).to.equal(true);
  });

  it('yields only to a word that corrects it knowingly', () => {
    const campaign = newCampaign();
    const watched = record(campaign, 'no');
    const run = log(campaign, { heldAt: undefined });
    const confirm = (text?: string) =>
      campaign.enter(
        witness(chooseRun(campaign, { run: run.id }), '1', { by: 'Project lead', confirmed: true, text }),
      );
    confirm();
    campaign.enter(declaredJoin(watched, run, SAYS));
    expect(dueOf(campaign, 'MEI_001').verdict).to.equal('failed');
    expect(confirm).to.throw(InputError, 'earlier "no"');
    confirm('The film shows it.');
    expect(chooseRun(campaign, { run: run.id })).to.include({ verdict: 'passed', lacksNote: true });
  });
});
