// The configuration of an SCMT on-board. RFI's documents name these parameters but leave their values to documents
// that are not public. Every default is ours, except where a comment cites its source.

/** One row of our stand-in for the PGOS B tables. The first row that fits the line and the train holds. */
export interface PgosRow {
  maxGrade: number;
  minBrakePercentage: number;
  maxKmh: number;
  V0: number;
  V1: number;
  V2: number;
  V150: number;
  Vr: number;
  V130: number;
  V100: number;
  V60: number;
}

// prettier-ignore
const PGOS: PgosRow[] = [
  { maxGrade: 5, minBrakePercentage: 100, maxKmh: 300, V0: 250, V1: 230, V2: 180, V150: 150, Vr: 115, V130: 130, V100: 100, V60: 60 },
  { maxGrade: 9, minBrakePercentage: 100, maxKmh: 140, V0: 140, V1: 135, V2: 130, V150: 120, Vr: 95, V130: 110, V100: 90, V60: 55 },
  { maxGrade: 5, minBrakePercentage: 25, maxKmh: 120, V0: 120, V1: 115, V2: 110, V150: 105, Vr: 80, V130: 100, V100: 85, V60: 50 },
];

/** A button counts if it is held for at least the first time and less than the second. */
export type WindowS = [minS: number, maxS: number];
/** The least and the greatest driving-module speed with one driver, then with two. */
export type VmcRangesKmh = [number, number, number, number];

const choice = <Value extends string>(...values: [Value, ...Value[]]): Value[] => values;

/** The first of each is the default. */
export const SETTING_CHOICES = {
  /** `stand-alone` is RFI's phase A: SCMT runs by itself, and ETCS only tells it whether it is in charge. */
  architecture: choice('integrated', 'stand-alone'),
  display: choice('integrated', 'separate'),
  /** `with train data`: the driver's validation of the train data also confirms the national data. */
  nationalData: choice('with train data', 'asked'),
  /** The alternatives that RFI's baseline leaves to the supplier. */
  deskChange: choice('Comb_2', 'Comb_1'),
  lateLink: choice('Comb_1', 'Comb_2'),
  Tipo_Manovra: choice('Standard', 'Mezzo_di_Manovra'),
  Modalita_BTM: choice('CW', 'toggling'),
  abilita_errori_diagnostica: choice('all', 'none', 'trackside', 'on-board'),
  /** The default is that of NRD_SSB_SE_B01_0008. */
  Tipo_Ico_Vigilante: choice('Ico_Vigilante_3', 'Ico_Vigilante_1'),
};

const VALUES = {
  T_Funzione: [0.3, 3] as WindowS,
  T_Inserzione: [0.5, 2] as WindowS,
  T_Disinserzione: [2, 4] as WindowS,
  T_Esclusione: [4, 6] as WindowS,
  T_Controllo: [0.5, 6] as WindowS,
  T_press_max: 10,
  T_press_max_tasti_giorno_notte: 15,
  T_press_max_tasti_freccia: 20,
  t_err_pdc_rf: 2,
  T_wait_abilitazione_banco_MAN: 5,
  selfTestS: 0.5,
  speedometerTestS: 2,
  vigilanceTestS: 3,
  codeAcknowledgementS: 3,
  superoRossoS: 60,

  Cabina_manovra: false,
  Flag_Calibrazione: false,
  Numero_antenne: 1,
  Presenza_tachimetro: false,
  Fondo_scala_tacho: 300,
  V_MAX_LOCO: 300,
  LDV_presente: false,
  TTT_presente: false,
  Presenza_SSB_DR: false,
  SSC_presente: true,
  /** NRD_SSB_SE_B02_0002 */
  Nid_xuser_default: 39,

  /** Whether class B, rather than the vehicle, watches the driver. */
  vigilance: false,
  vigilanceS: 30,
  vigilanceAlarmS: 2.5,
  Test_organi_vigilante: false,
  Specializzazione_input_Vigilante: true,
  /** The defaults of these two are those of NRD_SSB_SE_B01_0007. */
  Seconda_catena_FULL_SUPERVISION: true,
  Seconda_catena_NO_FULL: true,

  Attiva_VMC: false,
  VMC_PredCMT: [50, 100, 50, 150] as VmcRangesKmh,
  VMC_CMTe: [50, 100, 50, 150] as VmcRangesKmh,
  VMC_RSC: [50, 100, 50, 150] as VmcRangesKmh,
  VMC_RSCe: [50, 100, 50, 150] as VmcRangesKmh,
  'VMC_CMTe+RSC': [50, 100, 50, 150] as VmcRangesKmh,
  'VMC_CMTe+RSCe': [50, 100, 50, 150] as VmcRangesKmh,

  brakePercentageStep: 5,
  massStepT: 10,
  lengthStepM: 25,
  vmcStepKmh: 10,
  PGOS,
  releaseKmh: 30,
  alertMarginKmh: 5,
  brakeMarginKmh: 10,
  /** From the command to the full deceleration, with the way through the ETCS brake interface. */
  brakeDelayS: 1.5,
  /** Whether a restriction holds until the rear of the train has left it. */
  Cont_LT: true,
  /** How far behind the train a point may lie and still be the one at the level border. */
  borderPointM: 50,

  Distanza_visualizzazione_errori: 5000,
  minContactDm: 10,
  /** The numbers of Table 3-1 that are anomalous. The two that [Req. 6] names; the table's bold type is lost. */
  anomalousSequences: [2, 24],
  /** The number `zz` of each of SCMT_MODES in a diagnostic code. */
  modeNumbers: Array.from({ length: 23 }, (_, index) => index + 1),
};

type Choices = { [Name in keyof typeof SETTING_CHOICES]: (typeof SETTING_CHOICES)[Name][number] };
export type ClassBSettings = Choices & typeof VALUES;

export const DEFAULT_SETTINGS: Readonly<ClassBSettings> = {
  ...(Object.fromEntries(Object.entries(SETTING_CHOICES).map(([name, [first]]) => [name, first])) as Choices),
  ...VALUES,
};

/** V3A15.57 */
const MAX_SPEEDOMETER_TEST_S = 30;

/** What makes the values unusable together, if anything does. */
export function settingsProblem(settings: ClassBSettings): string | undefined {
  for (const [name, value] of Object.entries(settings)) {
    const ranges = /^(T|VMC)_/.test(name) && Array.isArray(value) ? (value as number[]) : [];
    if (ranges.some((least, index) => index % 2 === 0 && least >= (ranges[index + 1] ?? 0))) {
      return `in ${name} each least value must be below its greatest`;
    }
    if (name.includes('Step') && Number(value) <= 0) return `${name} must be above 0`;
  }
  const windows = [settings.T_Inserzione, settings.T_Disinserzione, settings.T_Esclusione].sort(
    ([a], [b]) => a - b,
  );
  if (windows.some(([minS], index) => minS < (windows[index - 1]?.[1] ?? 0))) {
    return 'T_Inserzione, T_Disinserzione and T_Esclusione share the RSC button, so they must not overlap';
  }
  return settings.speedometerTestS > MAX_SPEEDOMETER_TEST_S
    ? `speedometerTestS must not be above ${MAX_SPEEDOMETER_TEST_S}`
    : undefined;
}
