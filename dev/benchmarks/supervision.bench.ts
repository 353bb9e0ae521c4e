// The cost of speed supervision on a busy 20 km authority: 40 gradients, 10 restrictions and a calculated release speed.
import { loadTrain } from '../../esc-types/trains.js';
import { at, paperSetup } from '../../sut-adapters/reference/evc/supervision/fixtures.js';
import { SpeedMonitor } from '../../sut-adapters/reference/evc/supervision/index.js';

const LENGTH_M = 20_000;
const CYCLES = 20_000;

function medianUs(count: number, work: () => void): string {
  const samples = Array.from({ length: 21 }, () => {
    const startMs = performance.now();
    work();
    return ((performance.now() - startMs) * 1000) / count;
  });
  return (samples.sort((a, b) => a - b)[10] ?? NaN).toFixed(2);
}

const states = Array.from({ length: CYCLES }, (_, cycle) =>
  at((LENGTH_M * cycle) / CYCLES, 100, { errorM: 5 + (cycle % 1000) / 50, speedInaccuracyKmh: 3 }),
);

for (const baseline of ['MR1', 'R2'] as const) {
  const setup = paperSetup({
    baseline,
    train: loadTrain('high-speed'),
    authority: { kind: 'EOA', eoaM: LENGTH_M, svlM: LENGTH_M + 150, releaseSpeed: 'calculated' },
    gradients: Array.from({ length: 40 }, (_, n) => ({
      fromM: n * 500,
      toM: (n + 1) * 500,
      permille: (n % 7) - 3,
    })),
    restrictions: Array.from({ length: 10 }, (_, n) => ({
      fromM: 1000 + n * 1800,
      toM: 1500 + n * 1800,
      speedKmh: 60 + 20 * (n % 4),
      source: 'TSR',
    })),
  });
  const monitor = new SpeedMonitor();
  const configureUs = medianUs(100, () => {
    for (let count = 0; count < 100; count++) monitor.configure(setup);
  });
  const updateUs = medianUs(CYCLES, () => {
    monitor.configure(setup);
    for (const state of states) monitor.update(state);
  });
  console.log(`${baseline}: ${updateUs} µs a cycle, ${configureUs} µs a configuration`);
}
