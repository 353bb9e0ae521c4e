// Over every feature: the reference passes, the stored trace gives the same verdicts, and no expectation is idle.
import { test } from 'node:test';
import { expect } from 'chai';
import { channelFor } from '../core/judge/match/channels.js';
import { judge } from '../core/judge/index.js';
import { Observation } from '../core/judge/normalise/observation.js';
import { findingsOf } from '../core/judge/plan.js';
import { linesOf, shortId } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { availableTests, plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { parseTraceLines, serialiseTrace } from '../logs/trace-file.js';

const withoutPlaces = (judgement) => JSON.stringify(judgement, (key, value) => (key === 'at' ? '' : value));

/** Each expectation that must be met on this line, with the events that met it. */
function mandatory({ plan, judgement }) {
  return plan.steps.flatMap((step, index) => {
    const judged = step.statements.filter(({ claim, excluded }) => claim ?? excluded);
    return judged
      .map((statement, at) => ({ step: step.step, statement, check: judgement.steps[index].checks[at] }))
      .filter(({ statement: { claim }, check }) => {
        // An action may be shown by what follows, and an absence has no evidence to delete.
        if (step.optional || check.verdict !== 'passed') return false;
        // What the radio messages prove has other evidence too.
        return claim.type !== 'action' && claim.type !== 'absence' && !claim.impliedBy;
      });
  });
}

/** Message 33 may stand for message 3. */
const sortOf = ({ content }) => (content?.id === 33 ? 3 : content?.id);

/** The evidence, and every later event that would do as well. Earlier ones stay: they must not count. */
function standIns({ claim }, first: number, context) {
  const channel = claim.type === 'review' ? undefined : channelFor(claim, context.header);
  const fits = (seen) => findingsOf(claim.rows, seen, context).wrong.length === 0;
  const found = new Set([first]);
  for (const seen of context.seen.slice(first)) {
    if (claim.type === 'review') {
      if (sortOf(seen) === sortOf(context.seen[first]) && seen.event.kind === context.seen[first].event.kind)
        found.add(seen.index);
    } else if (claim.type === 'occurrence') {
      if (claim.is(seen, context) && fits(seen)) found.add(seen.index);
    } else if (fits(seen)) {
      found.add(claim.subject(seen, channel, context)?.index ?? first);
    }
  }
  return found;
}

/** A state that was in force already has its repeats before the evidence, and a group its other telegrams. */
function widen(doomed: Set<number>, { claim }, first: number, context) {
  if (claim.type === 'state' || claim.type === 'invariant') {
    const channel = channelFor(claim, context.header);
    for (const seen of context.seen.slice(0, first)) {
      if (findingsOf(claim.rows, seen, context).wrong.length === 0)
        doomed.add(claim.subject(seen, channel, context)?.index ?? first);
    }
  }
  for (const index of [...doomed]) {
    for (
      let at = index - 1, left = (context.seen[index]?.content?.telegrams?.length ?? 1) - 1;
      left > 0;
      at--
    ) {
      if (context.seen[at].event.kind === 'balise' && left--) doomed.add(at);
    }
  }
  return doomed;
}

function expectNoIdleExpectation(run, done: Set<string>) {
  const { plan, trace } = run;
  const { header, geography, seen } = new Observation(trace);
  const checks = [run.judgement.initial, ...run.judgement.steps].flatMap((step) => step.checks);
  const named = (name) =>
    seen[
      checks.find(({ text, evidence }) => text.endsWith(`("${name}")`) && evidence.length > 0)?.evidence[0]
        .event
    ];
  const context = { header, geography, seen, named };
  for (const { step, statement, check } of mandatory(run)) {
    const key = [plan.variant, step, statement.text, statement.details].join();
    if (done.has(key)) continue;
    done.add(key);
    expect(check.evidence, `step ${step}: ${statement.text}`).to.not.be.empty;
    const first = check.evidence[0].event;
    const doomed = widen(standIns(statement, first, context), statement, first, context);
    const events = trace.events.filter((_, index) => !doomed.has(index));
    const { verdict } = judge(plan, { header, events });
    expect(verdict, `on ${plan.line} without the evidence of step ${step}: ${statement.text}`).to.not.equal(
      'passed',
    );
  }
}

for (const id of availableTests()) {
  test(`${shortId(id)} passes on each of its lines, and only with all its evidence`, async () => {
    // A sentence that reads the same on several lines is put to the proof once.
    const done = new Set<string>();
    for (const [index, plan] of linesOf(id)
      .flatMap((line) => plansFor(id, line))
      .entries()) {
      const run = await runPlan(plan, { adapter: createReference });
      expect(run.judgement.verdict, `on ${plan.line}: ${run.judgement.reason}`).to.equal('passed');
      expectNoIdleExpectation(run, done);
      if (index > 0) continue;
      const stored = parseTraceLines(serialiseTrace(run.trace).split('\n'), 'trace');
      expect(withoutPlaces(judge(plan, stored))).to.equal(withoutPlaces(run.judgement));
    }
  });
}
