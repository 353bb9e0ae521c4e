// What the driver sees and hears of an SCMT that is in charge.
import type { ClassBDisplay, ScmtMode } from '../../../../core/trace/class-b.js';
import type { Blocks } from './blocks.js';
import { errorIcon } from './errors.js';
import type { ModeControl } from './mode-control.js';
import { half, isRunning, MODES } from './modes.js';
import { RSC_SOUND } from './transitions.js';

/** The names whose condition holds. */
export function those(conditions: Record<string, unknown>): string[] {
  return Object.keys(conditions).filter((name) => conditions[name]);
}

/** The mode that the lamps and the exclusion icons stand for: while a button is held, the one that it leads to. */
function lampMode({ operation, controls, checks, blocks }: ModeControl): ScmtMode {
  if (operation.mode === 'Gestione errori') return operation.mode; // V3A15.5
  if (checks.isConfirmedBy(blocks.keypad.held)) return operation.mode;
  const { preview } = controls;
  return preview && preview.button !== 'DATI' ? preview.to : operation.video;
}

export function rearmLamp({ brake }: Blocks): string[] {
  const steady = brake.rearmable && !brake.unaskedRearm;
  return those({ RF: steady, 'RF flashing': !steady && (brake.applied || brake.unaskedRearm) });
}

export function vigilanceSignals({ vigilance, brake, now }: Blocks): { icons: string[]; alarms: string[] } {
  return {
    icons: those({ [now.settings.Tipo_Ico_Vigilante]: brake.isFor('vigilance') }),
    alarms: those({ vigilance: vigilance.alarm }),
  };
}

function lamps(control: ModeControl, shown: ScmtMode): string[] {
  const { operation, checks, supervision, blocks } = control;
  const { tests, brake, desk, errors, cabSignal, superoRosso, ssc } = blocks;
  const blue = MODES[operation.mode].blueLamp && !tests.testingSystem;
  const alert = supervision.overspeed !== undefined && MODES[operation.mode].blocks.includes('signals');
  const signals = those({ blue: blue && !alert, 'blue flashing': blue && alert, red: brake.applied });
  if (desk.cab === 'none' || errors.first('fatal')) return signals; // Algorithm 2-49, note 2
  const inErrors = operation.mode === 'Gestione errori';
  const buttons = those({
    CMT: half(shown, 'CMT') === 'on',
    RSC: half(shown, 'RSC') === 'on' && !checks.running,
    'RSC flashing': checks.running,
    MAN: shown === 'Manovra',
    RIC: inErrors ? !brake.applied : cabSignal.asking,
    PRE: !inErrors && cabSignal.preAcknowledged,
    SR: superoRosso.timing,
    SSC: ssc.mode === 'SSC' && !operation.degraded && !tests.antennasDead, // SyRS-0009 of sheet 133
  });
  return [...signals, ...buttons, ...rearmLamp(blocks)];
}

function icons({ operation, controls, blocks }: ModeControl, shown: ScmtMode): (string | undefined)[] {
  const { tests, desk, data, errors, superoRosso, ssc } = blocks;
  const { mode } = operation;
  if (mode === 'Gestione errori') return [MODES[mode].icon, errorIcon(Number(errors.shown?.code))];
  const clock =
    isRunning(mode) || ['Spinta MS', 'Comp AP'].includes(mode) || (mode === 'Manovra' && data.values);
  return [
    controls.editing ? 'Ico_Dato_treno' : MODES[mode].icon,
    ssc.icon,
    ...those({
      Ico_ora: clock,
      // V3A9.121, V3A9.122
      [tests.antennasDead ? 'Ico_CMT_e_bordo' : 'Ico_CMT_e_terra']: half(shown, 'CMT') === 'excluded',
      [tests.rscDead(desk.cab) ? 'Ico_RSC_e_bordo' : 'Ico_RSC_e_terra']: half(shown, 'RSC') === 'excluded',
      Ico_TT: operation.tripped,
      Ico_SR: superoRosso.state,
    }),
    ...(mode === 'Misura diametri' ? [] : vigilanceSignals(blocks).icons), // UC15C.15
  ];
}

function clockOf(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

export function displayOf(control: ModeControl): ClassBDisplay {
  const { operation, controls, checks, supervision, blocks } = control;
  const { wiring, desk, errors, cabSignal, data } = blocks;
  if (wiring.faults.has('display')) return {}; // V3A15.89
  const shown = lampMode(control);
  const inErrors = operation.mode === 'Gestione errori';
  const error = inErrors ? errors.shown : undefined;
  const cabs = desk.cab === 'none' ? (['A', 'B'] as const) : [desk.cab]; // UC15.8, UC15.70
  const ownIcons = icons(control, shown).flatMap((icon) => icon ?? []);
  const unconnected = cabs.filter((cab) => wiring.faults.has(`display link ${cab}`)); // V3A15.87, V3A15.88
  return {
    screen: inErrors ? operation.mode : operation.video,
    cabs: [...cabs],
    lamps: lamps(control, shown),
    icons: [...ownIcons, ...unconnected.map((cab) => `Ico_Non_Connesso ${cab}`)],
    alarms: [
      ...those({ [RSC_SOUND]: checks.running, overspeed: supervision.overspeed, code: cabSignal.asking }),
      ...vigilanceSignals(blocks).alarms,
    ],
    buttons: controls.enabled,
    asks: those({ vmcKmh: controls.choosingVmc }),
    code:
      half(shown, 'RSC') === 'on' ? ((operation.check ? undefined : cabSignal.code) ?? 'dark') : undefined,
    clock: ownIcons.includes('Ico_ora') && data.minute !== undefined ? clockOf(data.minute) : undefined,
    error: error && { CE: String(error.code), CT: error.CT, PC: error.PC, origin: error.origin },
  };
}
