// Whatever people do, in whatever order, a campaign is never complete while a failure has no later pass.
import fs, { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { allOutcomes, unwitnessed, witness } from '../campaign/declare.js';
import { existingCampaign } from '../campaign/index.js';
import { messageNumberOf } from '../core/etcs/peek.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { rehearse } from '../dev/testing/rehearsal.js';
import {
  check,
  isComplete,
  resultsIn,
  SAYS,
  smallCampaign,
  witnessAndNote,
} from '../dev/testing/small-campaign.js';
import { InputError } from '../io/input-error.js';
import { mergeCampaigns, verifyCampaign } from './campaign.js';

const SEQUENCES = Number(process.env.SEQUENCES ?? 25);
const SEED = Number(process.env.SEED ?? 1);

/** Four real attempts, an hour apart. In the second and the fourth, the on-board does not acknowledge the stop. */
const isBad = (attempt) => attempt % 2 === 1;
const messages = await Promise.all(
  [0, 1, 2, 3].map(async (attempt) => {
    const { trace } = await rehearse('MEI_001', 'MOCH', { seed: attempt + 1 });
    return trace.events.filter(
      ({ kind, hex }) => kind === 'radio' && !(isBad(attempt) && messageNumberOf(hex) === 147),
    );
  }),
);

const FORMS = {
  dated: (iso) => `${iso.slice(0, 10)};${iso.slice(11, 23)}`,
  'day first': (iso) => `${iso.slice(0, 10).split('-').reverse().join('/')};${iso.slice(11, 23)}`,
  undated: (iso) => iso.slice(11, 23),
};

function logOf(attempts, form, lineEnd) {
  const rows = attempts.flatMap((attempt) =>
    messages[attempt].map(({ t, from, to, hex }) => {
      const time = new Date(Date.UTC(2026, 2, 25, 9 + attempt) + Math.round(t * 1000)).toISOString();
      return `${FORMS[form](time)};${from}->${to};${hex}`;
    }),
  );
  const path = join(scratchFolder(), 'log.csv');
  writeFileSync(path, [`${form === 'undated' ? '' : 'Data;'}Ora;Direzione;Dati`, ...rows, ''].join(lineEnd));
  return path;
}

/** Returns whether the work had begun to store anything. After the nth rename, the process is as good as dead. */
async function killable(context, nth, work) {
  const rename = fs.renameSync;
  let [count, hasBegun] = [0, false];
  const mock = context.mock.method(fs, 'renameSync', (from, to) => {
    if (nth !== undefined && count++ >= nth) throw new Error('killed');
    hasBegun ||= !/sources|campaign\.yaml|gitattributes/.test(to);
    rename(from, to);
  });
  syncBuiltinESMExports();
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  } finally {
    mock.mock.restore();
    syncBuiltinESMExports();
  }
  return hasBegun;
}

const attempt = fc.constantFrom(0, 1, 2, 2, 2, 3);
const kill = fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(6) });
const saving = { form: fc.constantFrom(...Object.keys(FORMS)), lineEnd: fc.constantFrom('\n', '\r\n'), kill };
const command = fc.oneof(
  { weight: 6, arbitrary: fc.record({ is: fc.constant('check'), attempt, ...saving }) },
  fc.record({ is: fc.constant('check a window'), attempt: fc.constantFrom(0, 2), ...saving }),
  fc.record({ is: fc.constantFrom('refute', 'delete the newest', 'type a space') }),
  fc.record({ is: fc.constant('merge'), kill: fc.option(fc.nat(80), { nil: undefined }) }),
);

/** Does one command, and keeps the truth about which attempts have been handed to the campaign. */
async function perform(context, state, one) {
  const { dir, handedIn, refuted, attemptOf } = state;
  if (one.is.startsWith('check')) {
    const attempts = one.is === 'check' ? [one.attempt] : [one.attempt, one.attempt + 1];
    const options = one.is === 'check' ? {} : { to: `${9 + one.attempt}:50` };
    const known = new Set(allOutcomes(existingCampaign(dir)).map(({ run }) => run.id));
    if (await killable(context, one.kill, () => check(dir, logOf(attempts, one.form, one.lineEnd), options)))
      for (const each of attempts) handedIn.add(each);
    for (const { run } of allOutcomes(existingCampaign(dir)))
      if (!known.has(run.id)) attemptOf.set(run.id, one.attempt);
  } else if (one.is === 'refute') {
    const campaign = existingCampaign(dir);
    const outcome = allOutcomes(campaign).findLast(({ run }) => attemptOf.get(run.id) % 2 === 0);
    if (!outcome) return;
    const { step } = outcome.steps.findLast(({ measured }) => measured === 'unobserved');
    campaign.enter(witness(outcome, step, { ...SAYS, confirmed: false }));
    refuted.add(attemptOf.get(outcome.run.id));
  } else if (one.is === 'delete the newest') {
    const paths = ['runs', 'entries'].flatMap((name) =>
      readdirSync(join(dir, name)).map((file) => join(dir, name, file)),
    );
    if (paths.length > 0) rmSync(paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0]);
  } else if (one.is === 'type a space') {
    const path = join(dir, 'campaign.yaml');
    writeFileSync(path, readFileSync(path, 'utf8').replace('4.2.1', '4.2.1 '));
  } else {
    const out = scratchFolder();
    if (
      (await killable(context, one.kill, () => mergeCampaigns([dir], out))) &&
      existsSync(join(out, 'entries'))
    )
      state.dir = out;
  }
}

it('never reaches "complete" with an unanswered failure', async (context) => {
  const seen = { complete: 0, afterFailure: 0, heldBack: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 2, maxLength: 6 }), async (commands) => {
      const state = { dir: smallCampaign(), handedIn: new Set(), refuted: new Set(), attemptOf: new Map() };
      for (const one of commands) {
        await perform(context, state, one);
        const { dir, handedIn, refuted } = state;
        const isFailed = (each) => isBad(each) || refuted.has(each);
        const isRight = handedIn.size > 0 && !isFailed(Math.max(...handedIn));
        if (existsSync(join(dir, 'results.json')) && resultsIn(dir).complete && !isRight)
          expect(verifyCampaign(dir).staleReports).to.include('results.json');
        witnessAndNote(dir);
        expect(allOutcomes(existingCampaign(dir)).flatMap(unwitnessed)).to.deep.equal([]);
        if (!isComplete(dir))
          seen.heldBack += Number(!isRight && [...handedIn].some((each) => !isFailed(each)));
        else {
          expect(isRight).to.equal(true);
          seen[[...handedIn].some(isFailed) ? 'afterFailure' : 'complete']++;
        }
      }
    }),
    {
      numRuns: SEQUENCES,
      seed: SEED,
      examples: [[[2, 1].map((each) => ({ is: 'check', attempt: each, form: 'dated', lineEnd: '\n' }))]],
    },
  );
  context.diagnostic(JSON.stringify(seen));
  for (const [name, count] of Object.entries(seen)) expect(count, name).to.be.above(0);
});
