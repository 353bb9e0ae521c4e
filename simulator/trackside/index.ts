// The simulated trackside. See docs/reference/trackside.md.
import type { Layout } from '../../esc-types/layout-types.js';
import type { LineProfile } from '../../esc-types/profile-types.js';
import { encodeTelegram } from '../../core/etcs/index.js';
import type { OperatorCommand } from '../../core/trace/actions.js';
import type { ClassBInput } from '../../core/trace/class-b.js';
import type { Survey } from '../../core/trace/events.js';
import { balisesOf, telegramsOf, type Balise } from './balises.js';
import { Board } from './board.js';
import { ScmtPoints } from './class-b.js';
import type { Road, Trackside, TracksideInput, TracksideOutput } from './contract.js';
import type { Equipment, Site } from './equipment.js';
import { Interlocking } from './interlocking.js';
import { createLevel1 } from './level-1/index.js';
import type { RadioEndpoint } from './radio.js';
import { Rbc } from './rbc/rbc.js';
import { RoadAt, stopsOf } from './road.js';
import { Track } from './track.js';

/** The line's own profile, or its neighbour's for a level that the layout has and the line lacks. */
function profileFor(level: '1' | '2', own: LineProfile, layout: Layout): LineProfile {
  const borrows = !own[`level${level}`] && layout.levels.some((area) => area.level === level);
  return borrows && own.neighbourProfile ? { ...own.neighbourProfile, NID_C: own.NID_C } : own;
}

class SimulatedTrackside implements Trackside {
  readonly survey: Survey;
  readonly balisesM: number[];
  readonly rbcContact?: { id: number; number: string };

  private readonly site: Site;
  private readonly balises: Balise[];
  private readonly equipment: Equipment[];
  private readonly endpoints: RadioEndpoint[];
  private readonly scmt: ScmtPoints;
  private shownRevision = -1;
  private stopsM: number[];

  constructor(profile: LineProfile, layout: Layout) {
    const level1 = profileFor('1', profile, layout);
    const level2 = profileFor('2', profile, layout);
    const track = new Track(layout, level2);
    const interlocking = new Interlocking(track, level2.level2?.onSight.needsOverride ?? 'everywhere');
    this.site = { profile, track, interlocking, board: new Board() };
    this.survey = track.survey();
    this.balises = balisesOf(track.groups);
    this.balisesM = this.balises.map(({ atM }) => atM);
    const rbc = level2.level2 && new Rbc({ rules: level2.level2, ...this.site, profile: level2 });
    this.rbcContact = rbc?.contact;
    this.equipment = [createLevel1({ ...this.site, profile: level1 }), rbc].filter(
      (equipment) => equipment !== undefined,
    );
    this.endpoints = this.equipment.flatMap(({ endpoints }) => endpoints);
    this.scmt = new ScmtPoints(this.site);
    this.stopsM = stopsOf(this.site);
  }

  telegram(index: number): string | undefined {
    const balise = this.balises[index];
    if (!balise) return undefined;
    const { group, N_PIG } = balise;
    const content = this.equipment.map((equipment) => equipment.contentOf(group)).find(Boolean);
    const telegram = telegramsOf(group, content ?? { packets: [] }, this.site.profile)[N_PIG];
    return telegram && encodeTelegram(telegram);
  }

  classBInputs(fromM: number, toM: number): ClassBInput[] {
    return this.scmt.passed(fromM, toM);
  }

  road(rearM: number, frontM: number): Road {
    return new RoadAt(this.site.track.layout, this.stopsM, rearM, frontM);
  }

  step(timeS: number, inputs: readonly TracksideInput[]): TracksideOutput[] {
    this.showChanges();
    for (const endpoint of this.endpoints) endpoint.setTime(timeS);
    for (const input of inputs) this.take(input);
    for (const equipment of this.equipment) equipment.step(timeS);
    for (const endpoint of this.endpoints) endpoint.tick();
    this.showChanges();
    return this.site.board.take();
  }

  private take(input: TracksideInput): void {
    if (input.kind === 'train') {
      this.site.interlocking.moveTrain({ fromM: input.rearM, toM: input.frontM });
    } else if (input.kind === 'operator') {
      this.obey(input);
    } else if (!this.endpoints.some((endpoint) => endpoint.take(input)) && input.kind === 'connect') {
      this.site.board.emit({ kind: 'disconnected', connection: input.connection });
    }
  }

  private obey(order: OperatorCommand): void {
    const { interlocking, track } = this.site;
    interlocking.obey(order);
    this.showChanges();
    for (const signal of interlocking.releasing) {
      if (!this.rbcContact || !track.isLevel2(signal.atM)) interlocking.freeRoute(signal);
    }
    for (const equipment of this.equipment) equipment.obey(order);
  }

  private showChanges(): void {
    const { interlocking, board } = this.site;
    if (this.shownRevision === interlocking.revision) return;
    this.shownRevision = interlocking.revision;
    interlocking.show(board);
    this.stopsM = stopsOf(this.site);
  }
}

export function createTrackside(profile: LineProfile, layout: Layout): Trackside {
  return new SimulatedTrackside(profile, layout);
}
