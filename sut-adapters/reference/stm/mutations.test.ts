// Each case breaks one thing in the model. The scenarios tagged with the requirement must then fail.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { loadRequirements, resolveRequirement } from '../../../app/requirements/catalogue.js';
import { SCMT_MODES } from '../../../core/trace/class-b.js';
import { runPlan } from '../../../simulator/run.js';
import { defaultLineOf, planOf } from '../../../steps/plans.js';
import { createReference } from '../index.js';
import { StmControl } from './index.js';
import { BorderPoints } from './scmt/border-points.js';
import { EmergencyBrake } from './scmt/brake.js';
import { CabSignal } from './scmt/cab-signal.js';
import { Calibration } from './scmt/calibration.js';
import { ErrorHandling } from './scmt/error-handling.js';
import { Keypad } from './scmt/keypad.js';
import { Logbook } from './scmt/logbook.js';
import { ModeControl } from './scmt/mode-control.js';
import { MODES as MODE_ROWS } from './scmt/modes.js';
import { PendingErrors } from './scmt/pending-errors.js';
import { Plans } from './scmt/plans.js';
import { RscChecks } from './scmt/rsc-check.js';
import { SelfTests } from './scmt/self-tests.js';
import { SuperoRosso } from './scmt/supero-rosso.js';
import { TrackReader } from './scmt/track-reader.js';
import { Vigilance } from './scmt/vigilance.js';
import { FixedSignals } from './ssc/fixed-signals.js';
import { Infill } from './ssc/infill.js';
import { Ssc } from './ssc/ssc.js';

/** The method does nothing, and returns the last value. */
const CASES = [
  ['NRD_SSB_SE_13', BorderPoints, 'cross', false],
  ['NRD_SSB_SE_17', StmControl, 'maxSpeedKmh'],
  ['NRD_SSB_SE_21', CabSignal, 'preAcknowledge'],
  ['NRD_SSB_SE_26', PendingErrors, 'ease'],
  ['NRD_SSB_SE_34', ErrorHandling, 'excludeWhatIsFaulty'],
  ['NRD_SSB_SE_39', Plans, 'resetAll'],
  ['NRD_SSB_SE_45', Vigilance, 'trustsSecondChain', true],
  ['NRD_SSB_SE_B01_0014', SuperoRosso, 'etcsOverrideEnded'],
  ['NRD_SSB_SE_B01_0016', BorderPoints, 'note'],
  ['NRD_SSB_SE_B01_0019', SuperoRosso, 'takeOverTiming'],
  ['NRD_SSB_SE_B01_0021', TrackReader, 'isOurs', true],
  ['UC15.17', Keypad, 'findError', false],
  ['UC15.30', SelfTests, 'testPlate', true],
  ['UC15C.12', Calibration, 'reset'],
  ['V3A15.42', PendingErrors, 'dropTracksideErrorsBefore'],
  ['V3A15.103', RscChecks, 'ask'],
  ['V3A15.144', EmergencyBrake, 'letGo'],
  ['V3A15.152', ErrorHandling, 'repeatPermanentErrors'],
  ['V3A15.159', ErrorHandling, 'codeCovers', true],
  ['Req.6', Logbook, 'followAnomaly'],
  ['SyRS-0115', FixedSignals, 'recalibrate'],
  ['SyRS-0116', Ssc, 'limits', []],
  ['SyRS-0117', FixedSignals, 'takeCode'],
  ['SyRS-0133', Infill, 'passSignal'],
  ['SyRS-0137', Ssc, 'barInfill'],
  ['SyRS-RFI_SSB_133_02_03', Ssc, 'loseBalises'],
];

describe('the class B scenarios', () => {
  const requirements = loadRequirements();
  for (const [id, owner, method, result] of CASES) {
    it(`fail ${id} without ${owner.name}.${method}`, async ({ mock }) => {
      mock.method(owner.prototype, method, () => result);
      for (const scenario of resolveRequirement(id, requirements).scenarios) {
        const { judgement } = await runPlan(planOf(scenario, defaultLineOf(scenario)), {
          adapter: createReference,
        });
        if (judgement.verdict === 'failed') return;
      }
      expect.fail('No scenario failed.');
    });
  }
});

describe('a requirement for every mode', () => {
  const requirements = loadRequirements();
  const TOOL_STATES = ['Manutenzione', 'Configurazione', 'Diagnostica'];
  const allBut = (...modes) => SCMT_MODES.filter((mode) => !modes.includes(mode));
  const withCab = allBut('Test', 'Attesa', ...TOOL_STATES);
  const modeOf = ({ pickle }) =>
    pickle.steps.map(({ text }) => /into mode (.+)/.exec(text)?.[1]).find(Boolean);
  const MODES = {
    'UC15.6': withCab,
    'UC15.8': ['Test', 'Attesa', 'Attesa calibrazione', 'Gestione errori', ...TOOL_STATES],
    'UC15.11': allBut(),
    'V3A15.17': withCab,
    'V3A15.146': allBut().filter((mode) => MODE_ROWS[mode].buttons.includes('VMC')),
    'V3A15.147': allBut().filter((mode) => MODE_ROWS[mode].blocks.includes('vehicle')),
    'V3A15.155': allBut('Configurazione', 'Diagnostica'),
  };
  Object.assign(MODES, {
    'V3A15.148': MODES['V3A15.146'],
    'V3A15.149': MODES['V3A15.147'],
    'V3A15.156': MODES['V3A15.155'],
  });

  it('has a scenario in each mode', () => {
    for (const [id, modes] of Object.entries(MODES))
      expect(resolveRequirement(id, requirements).scenarios.map(modeOf), id).to.include.members(modes);
  });

  for (const mode of withCab) {
    it(`fails UC15.6 if the inactive cab is obeyed in ${mode} alone`, async ({ mock }) => {
      const take = Reflect.get(ModeControl.prototype, 'take');
      mock.method(ModeControl.prototype, 'take', function (input) {
        return take.call(this, this.operation.mode === mode ? { ...input, cab: undefined } : input);
      });
      const scenario = resolveRequirement('UC15.6', requirements).scenarios.find(
        (one) => one.pickle.name === `inactive-cab-ignored (${mode})`,
      );
      const { judgement } = await runPlan(planOf(scenario, defaultLineOf(scenario)), {
        adapter: createReference,
      });
      expect(judgement.verdict).to.equal('failed');
    });
  }
});
