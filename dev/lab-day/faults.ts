import { linesOf, resolveTest } from '../../matrix/index.js';
import { allFaults, type Fault } from '../../sut-adapters/faults/index.js';
import { Random } from './random.js';

/** Every fault once, with a test that it aims at, by the line on which it is run. */
export async function faultsByLine(seed: number): Promise<Map<string, { fault: Fault; test: string }[]>> {
  const random = new Random(seed, 'faults');
  const byLine = new Map<string, { fault: Fault; test: string }[]>();
  for (const fault of await allFaults()) {
    const places = Object.keys(fault.aims)
      .map((name) => resolveTest(name))
      .flatMap((test) => linesOf(test).map((line) => ({ test, line })))
      .filter(({ line }) => fault.lines?.includes(line) ?? true);
    const inLab = places.filter(({ test }) => !test.includes('LINEA_'));
    const { test, line } = random.pick(inLab.length > 0 ? inLab : places);
    byLine.set(line, [...(byLine.get(line) ?? []), { fault, test }]);
  }
  return byLine;
}
