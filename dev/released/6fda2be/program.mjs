// A program written for release 6fda2be. It uses every export of that release, and must keep working unchanged.
import { writeFileSync } from 'node:fs';
import * as esc from 'esc-check';
import { decodeMessage, encodeMessage, MODES } from 'esc-check/etcs';

const [tracePath] = process.argv.slice(2);
const print = (...values) => console.log(values.join(' '));

print(esc.availableTests().length, esc.testsOn('nopd').length, esc.linesOf('MEI_001').length);
print(esc.resolveTest('mei_001'), esc.resolveLine('nopd'));
try {
  esc.resolveLine('NOPX');
} catch (error) {
  print(error instanceof esc.InputError);
}

esc.Given('nothing is prepared', () => undefined);
esc.When('the desk is opened', (bench) => bench.act({ action: 'open desk' }));
esc.Then('anything comes', () => ({ that: 'comes', channel: 'radio', check: () => true }));

const [plan] = esc.plansFor('MEI_001', 'NOPD');
const finished = await esc.runPlan(plan, { adapter: esc.createReference, seed: 3 });
print(Object.keys(finished), plan.test, plan.line, finished.judgement.verdict);

writeFileSync(tracePath, esc.serialiseTrace(finished.trace));
const trace = esc.readTraceFile(tracePath);
const radio = {
  header: { ...trace.header, test: undefined, seed: undefined, environment: 'lab', observes: ['radio'] },
  events: trace.events.filter(({ kind }) => kind === 'radio'),
};
const { verdict, reason, steps } = esc.judge(plan, radio);
print(verdict, typeof reason, steps.map((step) => step.verdict));
const [stop] = steps[0].evidence;
const { message } = decodeMessage(radio.events[stop.event].hex, '2.1');
print(stop.message, message.NID_MESSAGE, stop.tTrain === message.T_TRAIN, encodeMessage(message, '2.1').length, MODES[7]);
for (const { fromS, toS, judgement } of esc.judgeAttempts(plan, radio)) print(fromS < toS, judgement.verdict);

const chosen = await esc.selectAdapter('reference');
print((await esc.runPlan(plan, { adapter: chosen.create })).judgement.verdict);
await chosen.dispose();
