// The cost of one cycle of the reference on-board in level 1 FS, standing and running.
import { loadTrain } from '../../esc-types/trains.js';
import { encodeTelegram, type TrackPacket } from '../../core/etcs/index.js';
import type { Input } from '../../sut-adapters/contract.js';
import { createReference } from '../../sut-adapters/reference/index.js';

const CYCLES = 5000;
const ROUNDS = 21;
const NOMINAL = { Q_DIR: 1, Q_SCALE: 2 };
const NO_EXTRAS = { Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0 };

const odometry = (distanceM: number, speedKmh: number) => ({
  distanceM,
  overReadM: distanceM / 50,
  underReadM: distanceM / 50,
  speedKmh,
  speedErrorKmh: 2,
  accelerationMs2: 0,
});

function balise(N_PIG: number, packets: TrackPacket[]): Input {
  const header = { Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 0, N_TOTAL: 1, M_DUP: 0, M_MCOUNT: 255, Q_LINK: 1 };
  const hex = encodeTelegram({ ...header, N_PIG, NID_C: 256, NID_BG: 1, packets });
  return { kind: 'balise', hex, odometry: odometry(1 + N_PIG, 10) };
}

const INTO_FS: Input[] = [
  { kind: 'power', on: true },
  {
    kind: 'train',
    cab: 'A',
    direction: 'forward',
    sleeping: false,
    passiveShunting: false,
    nonLeading: false,
  },
  { kind: 'driver', action: 'enter driver id', id: '1' },
  { kind: 'driver', action: 'select level', level: '1' },
  { kind: 'driver', action: 'enter train data' },
  { kind: 'driver', action: 'enter train number', number: '1' },
  { kind: 'driver', action: 'press', button: 'start' },
  { kind: 'driver', action: 'acknowledge', request: { kind: 'mode', mode: 'SR' } },
  balise(0, [
    {
      NID_PACKET: 12,
      ...NOMINAL,
      ...NO_EXTRAS,
      V_MAIN: 32,
      V_EMA: 0,
      T_EMA: 1023,
      sections: [],
      L_ENDSECTION: 3000,
    },
    { NID_PACKET: 21, ...NOMINAL, gradients: [{ D_GRADIENT: 0, Q_GDIR: 1, G_A: 2 }] },
    {
      NID_PACKET: 27,
      ...NOMINAL,
      speeds: [28, 22, 30, 24].map((V_STATIC, n) => ({
        D_STATIC: n && 600,
        V_STATIC,
        Q_FRONT: 0,
        categories: [],
      })),
    },
  ]),
  balise(1, []),
];

function cycleUs(inputsAt: (cycle: number) => Input[]): number {
  const onBoard = createReference();
  onBoard.open({ train: loadTrain(), seed: 0, classB: 'working' });
  const last = INTO_FS.flatMap((input) => onBoard.step(0, [input])).findLast(({ kind }) => kind === 'dmi');
  if (last?.kind !== 'dmi' || last.dmi.mode !== 'FS') throw new Error('The on-board did not reach FS.');
  const inputs = Array.from({ length: CYCLES }, (_, cycle) => inputsAt(cycle));
  const startMs = performance.now();
  inputs.forEach((batch, cycle) => onBoard.step(cycle / 5, batch));
  return ((performance.now() - startMs) * 1000) / CYCLES;
}

const CASES: Record<string, (cycle: number) => Input[]> = {
  standing: (cycle) => (cycle === 0 ? [{ kind: 'odometry', ...odometry(3, 0) }] : []),
  running: (cycle) => [{ kind: 'odometry', ...odometry(3 + cycle * 5, 90) }],
};

for (const [name, inputsAt] of Object.entries(CASES)) {
  const samples = Array.from({ length: ROUNDS }, () => cycleUs(inputsAt)).sort((a, b) => a - b);
  console.log(`${name}: ${(samples[ROUNDS >> 1] ?? NaN).toFixed(2)} µs a cycle`);
}
