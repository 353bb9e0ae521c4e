import type { Due, Option } from './plan.js';

/** An exact minimum set cover. Branching on the need with the fewest choices keeps 23 lines instant. */
export function smallestCover(needs: readonly (readonly string[])[]): string[] {
  let best: string[] | undefined;
  const search = (open: readonly (readonly string[])[], chosen: string[]): void => {
    const [hardest] = open;
    if (!hardest) best = chosen;
    for (const choice of hardest ?? []) {
      if (best && chosen.length + 1 >= best.length) return;
      search(
        open.filter((need) => !need.includes(choice)),
        [...chosen, choice],
      );
    }
  };
  const distinct = new Map(needs.map((need) => [need.join(), need]));
  search(
    [...distinct.values()].sort((a, b) => a.length - b.length),
    [],
  );
  return best ?? [];
}

export interface LineVisit {
  line: string;
  tests: string[];
}

/** The fewest of `lines` on which all the dues can be settled, and what to run on each. */
export function fewestLines(dues: readonly Pick<Due, 'options'>[], lines: readonly string[]): LineVisit[] {
  const choices = dues.map(({ options }): Option[] => {
    const near = options.filter(({ line }) => lines.includes(line));
    return near.length > 0 ? near : options;
  });
  const cover = smallestCover(choices.map((options) => options.map(({ line }) => line)));
  const visits = cover.map((line): LineVisit => ({ line, tests: [] }));
  // The narrowest first, so that a run which settles two dues is listed once.
  for (const options of choices.toSorted((a, b) => a.length - b.length)) {
    const planned = options.some(({ test, line }) =>
      visits.some((it) => it.line === line && it.tests.includes(test)),
    );
    const visit = visits.find(({ line }) => options.some((option) => option.line === line));
    const option = options.find(({ line }) => line === visit?.line);
    if (!planned && option) visit?.tests.push(option.test);
  }
  return visits.map(({ line, tests }) => ({ line, tests: tests.sort() }));
}
