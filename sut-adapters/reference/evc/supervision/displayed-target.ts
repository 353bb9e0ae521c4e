import type { Target } from './target.js';
import type { Baseline } from './types.js';

/** The train is past the target's indication limit and too fast for it (Subset-026 table 16, condition 1). */
export function isIndicated(target: Target, speedKmh: number): boolean {
  return target.toIndicationM < 0 && speedKmh >= target.limits.permittedKmh;
}

/** The target, among the indicated, whose indication would come before `shown` has been reached. */
function maskedBy(shown: Target, targets: readonly Target[], speedKmh: number): Target | undefined {
  const shownKmh = shown.place.speedKmh;
  let masked: Target | undefined;
  let rearmostM = shown.permittedFootM;
  for (const target of targets) {
    if (target.place.speedKmh >= shownKmh || !isIndicated(target, speedKmh)) continue;
    const sbiM = Math.min(target.sbi1M(shownKmh), target.predictedSbi2M(shownKmh));
    const indicationM = sbiM - target.indicationLeadM(shownKmh);
    if (indicationM >= rearmostM) continue;
    masked = target;
    rearmostM = indicationM;
  }
  return masked;
}

// Of two stops that permit the same speed, such as a temporary EOA and the EOA behind it, the nearer counts.
function isMoreRestrictive(first: Target, second: Target): boolean {
  if (first.permittedKmh !== second.permittedKmh) return first.permittedKmh < second.permittedKmh;
  return (first.place.eoaM ?? Infinity) < (second.place.eoaM ?? Infinity);
}

function mostRestrictive(targets: readonly Target[], indicatedAtKmh?: number): Target | undefined {
  let lowest: Target | undefined;
  for (const target of targets) {
    if (indicatedAtKmh !== undefined && !isIndicated(target, indicatedAtKmh)) continue;
    if (!lowest || isMoreRestrictive(target, lowest)) lowest = target;
  }
  return lowest;
}

// Subset-026 3.13.10.4.2
function mostRelevant(targets: readonly Target[], speedKmh: number): Target | undefined {
  let chosen: Target | undefined;
  for (let next = mostRestrictive(targets, speedKmh); next; next = maskedBy(next, targets, speedKmh)) {
    chosen = next;
  }
  return chosen;
}

/** Chooses the target that the driver is shown (MRDT), and remembers it. */
export class DisplayedTarget {
  current: Target | undefined;
  private shownBefore: Target[] = [];

  choose(targets: readonly Target[], speedKmh: number, baseline: Baseline): void {
    if (baseline === 'MR1') {
      this.current = mostRestrictive(targets);
      return;
    }
    // Subset-026 3.13.10.4.5
    const chosen = mostRelevant(targets, speedKmh) ?? this.current ?? mostRestrictive(targets);
    if (!chosen) return;
    const firstTime = !this.shownBefore.includes(chosen);
    if (firstTime) this.shownBefore.push(chosen);
    if (firstTime || !this.current) this.current = chosen;
  }

  clear(): void {
    this.current = undefined;
    if (this.shownBefore.length > 0) this.shownBefore = [];
  }

  /** Finds the targets again in a new list. A relocation moves them by no more than the confidence interval. */
  carryOver(targets: readonly Target[], intervalM: number): void {
    const toleranceM = Math.max(intervalM, 1);
    const near = (firstM = 0, secondM = 0): boolean => Math.abs(firstM - secondM) <= toleranceM;
    const successor = (old: Target): Target | undefined =>
      targets.includes(old)
        ? old
        : targets.find(
            ({ place }) =>
              place.kind === old.place.kind &&
              place.speedKmh === old.place.speedKmh &&
              near(place.locationM, old.place.locationM) &&
              near(place.eoaM, old.place.eoaM),
          );
    this.current = this.current && successor(this.current);
    this.shownBefore = this.shownBefore.flatMap((old) => successor(old) ?? []);
  }
}
