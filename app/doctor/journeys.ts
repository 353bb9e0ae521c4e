// Takes an on-board on the journeys of journeys.feature, and says for each step what worked or what to look at.
import { withSymptoms } from '../../core/judge/first-cause.js';
import type { StepResult } from '../../core/judge/result.js';
import { packagePath } from '../../io/package-path.js';
import { runPlan, type Finished } from '../../simulator/run.js';
import { planOf, scenariosIn } from '../../steps/plans.js';
import type { AdapterFactory } from '../../sut-adapters/contract.js';
import { ok, problem, warning, type Diagnosis } from './diagnosis.js';

/** What the on-board does in a step, as it follows "It", and where to look if it does not. */
type Stage = [does: string, fix: string];

const LEVEL_FIX =
  'Check that the on-board is fitted for that level, and that its requests are in "requests".';

const JOURNEYS: Record<string, { line: string; stages: Stage[] }> = {
  'level-2': {
    line: 'NOPD',
    stages: [
      [
        'open a session with an RBC of system version 2.1',
        'Pass each "radio" input on unchanged, and send every message of the on-board as a "radio" output.',
      ],
      [
        'send the train data',
        'List "train data" and "train number" in "buttons" whenever they can be reached, also in a closed menu. Take the values from "setup.train".',
      ],
      [
        'start a mission in SR',
        'List "start" in "buttons", put the request for SR in "requests", and pass the acknowledgement on.',
      ],
      [
        'report its position from a balise group',
        'Pass the "balise" and "odometry" inputs on. The distances are in metres, and a telegram has only its user bits. List "override" in "buttons".',
      ],
      [
        'run on an authority from the RBC, and show its speeds',
        'If the on-board reports an error, decode the message with `esc decode`. In FS, send "permittedKmh" and "planning".',
      ],
      [
        'command the emergency brake, and go from TR to PT',
        'Send a "brake" output whenever a command changes, and the request for mode TR once the train stands.',
      ],
    ],
  },
  'level-1': {
    line: 'CHIASSO',
    stages: [
      ['start a mission in level 1', 'Pass "select level" on, and put the request for SR in "requests".'],
      [
        'take an authority from a balise group',
        'Pass every telegram of a group on, each with its own "odometry".',
      ],
    ],
  },
  'into-level-2': {
    line: 'CHIASSO',
    stages: [
      [
        'change from level 1 to level 2',
        `A balise group orders the call, so "peer" must come from packet 42. ${LEVEL_FIX}`,
      ],
    ],
  },
  'into-level-NTC': {
    line: 'CHIASSO',
    stages: [['change from level 1 to level NTC', `${LEVEL_FIX} If it has no SCMT, say so in "lacks".`]],
  },
  'version-1': {
    line: 'RMNA',
    stages: [
      [
        'open a session with an RBC of system version 1.0',
        'Let the on-board speak the version of message 32. Packets 3 and 11 differ in version 1.',
      ],
      [
        'run on an authority of system version 1.0',
        'If the on-board reports an error, decode the message with `esc decode`.',
      ],
    ],
  },
};

const isCutOff = ({ verdict, checks }: StepResult): boolean =>
  verdict === 'failed' || verdict === 'not-reached' || checks.some(({ cutShort }) => cutShort);

function* diagnosesOf(
  stages: readonly Stage[],
  { judgement, observation, trace }: Finished,
): Generator<Diagnosis, void, void> {
  const { initial, steps } = judgement;
  if (initial.why?.rule === 'on-board-lacks')
    return yield ok(`It was not asked to ${stages[0]?.[0]}, because of what it lacks.`);
  for (const [index, [does, fix]] of stages.entries()) {
    const step = initial.verdict === 'failed' ? initial : steps[index];
    if (!step) return;
    if (!isCutOff(step)) {
      yield ok(
        step.verdict === 'passed' ? `It can ${does}.` : `It can ${does}, as far as the adapter shows.`,
      );
      continue;
    }
    const isGuess =
      !trace.header.observes.includes('dmi') && step.blame !== 'on-board' && step.blame !== 'adapter';
    return yield (isGuess ? warning : problem)(
      `It did not ${does}. ${withSymptoms(step, judgement, observation)}`,
      fix,
    );
  }
}

/** A journey ends at its first problem, and the others are still tried. */
export async function* journeys(adapter: AdapterFactory): AsyncGenerator<Diagnosis, void, void> {
  for (const scenario of scenariosIn(packagePath('app', 'doctor', 'journeys.feature'))) {
    const journey = JOURNEYS[scenario.pickle.name];
    if (!journey) throw new Error(`The journey "${scenario.pickle.name}" has no words.`);
    yield* diagnosesOf(journey.stages, await runPlan(planOf(scenario, journey.line), { adapter }));
  }
}
