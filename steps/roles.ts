// What each name of a feature's layout is, so that the judge can look for its like on a real site.
import type { PlaceRole } from '../core/judge/plan.js';
import type { SiteKind } from '../core/trace/site.js';
import type { Layout } from '../esc-types/layout-types.js';
import { loadLayout } from '../esc-types/layouts.js';
import type { BenchSetup } from '../simulator/bench/bench.js';
import type { Script } from '../simulator/script.js';

/** The layout, the train and its place that a script asks for. */
export function setupOf({ scriptLines }: Script): BenchSetup {
  const setup: BenchSetup = { classB: 'working' };
  for (const { instruction } of scriptLines) instruction?.configure?.(setup);
  return setup;
}

const known = new WeakMap<Layout, Map<string, PlaceRole>>();

export function rolesOf(layout: Layout): Map<string, PlaceRole> {
  const roles = new Map<string, PlaceRole>();
  for (const { name, kind } of layout.signals)
    roles.set(name, { is: kind === 'home' || kind === 'starting' ? `${kind} signal` : 'signal' });
  const signalBefore = (atM: number): string | undefined =>
    layout.signals.findLast((one) => one.atM <= atM)?.name;
  const lists: [SiteKind, { name: string; fromM: number }[] | undefined][] = [
    ['track circuit', layout.trackCircuits],
    ['crossing', layout.crossings],
    ['shunting area', layout.shuntingAreas],
    ['phase change', layout.phaseChanges],
    ['balise group', layout.baliseGroups.map(({ name, atM }) => ({ name, fromM: atM }))],
  ];
  for (const [is, things = []] of lists) {
    const signals = things.map(({ fromM }) => signalBefore(fromM));
    things.forEach(({ name }, index) =>
      roles.set(name, { is, signal: signals[index], nth: index - signals.indexOf(signals[index]) }),
    );
  }
  return roles;
}

/** A user's feature that is only ever held against logs need not name a layout. */
export function rolesIn(script: Script, folders: string[]): ReadonlyMap<string, PlaceRole> {
  const { layout: name } = setupOf(script);
  if (name === undefined) return new Map();
  const layout = loadLayout(name, folders);
  const roles = known.get(layout) ?? rolesOf(layout);
  known.set(layout, roles);
  return roles;
}
