// A run that is written in any form must be judged like its trace. `npm run forms` tries every test in every form. The
// ordinary tests take a sample, in which each form has two or three tests.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { judgeLogs } from '../app/check/judge-logs.js';
import type { Judgement } from '../core/judge/result.js';
import type { Trace } from '../core/trace/events.js';
import { linesOf, shortId } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { availableTests, plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { saved } from './testing/files.js';
import { WRITERS } from './testing/writers.js';
import { serialiseTrace } from './trace-file.js';

const IS_ALL = process.argv.includes('--all');
const SEED = Number(process.env.SEED ?? 0);
const FORMS = Object.keys(WRITERS).filter((name) => name.includes(process.env.FORM ?? ''));

/** For each step, its verdict and the messages and telegrams that it rests on, with their times from the first. */
function outline({ steps }: Judgement, hasTimes: boolean): string[] {
  const sent = steps.map(({ evidence }) =>
    evidence.filter(({ kind }) => kind === 'radio' || kind === 'balise'),
  );
  const firstS = sent.flat()[0]?.time ?? 0;
  const cited = ({ message, packets, tTrain, time }) =>
    `${message ?? 'telegram'} [${packets}] ${tTrain} ${hasTimes ? (time - firstS).toFixed(2) : ''}`;
  return steps.map(({ step, verdict }, index) => `${step} ${verdict}: ${sent[index].map(cited).join('; ')}`);
}

/** No form but our own says where the test starts, or that it is a rehearsal. */
function asRecorded({ header, events }: Trace, channels = header.observes): Trace {
  const { line, systemVersion } = header;
  const observes = channels.filter((channel) => events.some(({ kind }) => kind === channel));
  return {
    header: {
      kind: 'header',
      format: 1,
      line,
      systemVersion,
      environment: 'lab',
      onBoard: { name: 'theirs' },
      observes,
    },
    events: [
      ...events.filter(({ kind }) => channels.includes(kind)),
      { kind: 'mark', mark: 'end', t: events.at(-1).t },
    ],
  };
}

describe("the reference's run, written in another form", () => {
  for (const [index, test] of availableTests().entries()) {
    const names = IS_ALL
      ? FORMS
      : FORMS.filter((_, form) => index % 3 === 0 && [0, 7].includes((index / 3 + form) % FORMS.length));
    if (names.length === 0) continue;
    it(`${shortId(test)} is judged like its trace: ${IS_ALL ? 'all forms' : names.join(', ')}`, async () => {
      const plans = linesOf(test).flatMap((line) => plansFor(test, line));
      const plan = plans[(index + SEED) % plans.length];
      const { trace, judgement: own } = await runPlan(plan, { adapter: createReference, seed: SEED });
      expect(own.verdict, `the run itself: ${own.reason}`).to.equal('passed');
      const { layout, systemVersion } = trace.header;
      const judged = async (content: string | Uint8Array, options = {}) => {
        const { runs } = await judgeLogs([saved(content)], {
          tests: [test],
          variant: plan.variant,
          line: plan.line,
          layout,
          ...options,
        });
        return runs[0].stands.judgement;
      };
      const run = asRecorded(trace);
      const recorded = { ...run, header: { ...run.header, layout } };
      const problems: string[] = [];
      const known = new Map<string, Promise<Judgement>>();
      const once = (key: string, write: () => string | Uint8Array) =>
        known.get(key) ?? known.set(key, judged(write())).get(key);

      for (const name of names) {
        const { write, channels, options, showsLess } = WRITERS[name];
        const isBaseline2 = name.startsWith('recorder 2');
        // An on-board of Baseline 2 cannot run on a line of version 2.
        if (isBaseline2 && !systemVersion.startsWith('1')) continue;
        const found = await judged(write(recorded), options).catch(
          (error) => void problems.push(`${name}: ${error.message}`),
        );
        if (!found) continue;
        for (const [place, { step, verdict, why, reason }] of found.steps.entries()) {
          // A recorder does not show all, and Baseline 2 lacks even the messages to an RIU.
          const isUnshown =
            verdict === 'unobserved' ||
            why?.rule === 'optional-step-not-taken' ||
            (isBaseline2 && verdict === 'not-reached');
          if (!channels && verdict !== own.steps[place].verdict && !isUnshown)
            problems.push(`${name}: step ${step} is ${verdict}: ${reason ?? found.reason}`);
        }
        // Edition 4.0.0 has no code for the acknowledgement of level 1 or 2.
        const acknowledgesLevel = trace.events.some(
          ({ request }) => request?.kind === 'level' && /[12]/.test(request.level),
        );
        if (isBaseline2 || showsLess || (name === 'recorder 4.0.0' && acknowledgesLevel)) continue;
        // A form of the air gap must give what the trace gives on those channels. The recorders must agree with each other.
        const like = await (channels
          ? once(channels.join(), () => serialiseTrace(asRecorded(trace, channels)))
          : once('recorder', () => WRITERS['recorder 3.1.0'].write(recorded)));
        const [given, expected] = [found, like].map((one) => outline(one, channels !== undefined));
        const differs = given.findIndex((text, place) => text !== expected[place]);
        if (differs >= 0)
          problems.push(
            `${name}: step ${given[differs]} in place of ${expected[differs]} (${found.steps[differs].reason})`,
          );
      }
      expect(problems, problems.join('\n')).to.have.length(0);
    });
  }
});
