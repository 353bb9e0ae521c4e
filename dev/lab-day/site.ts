// The site of a made-up lab day: its own names for the things of our layouts, its event log, and its survey.
import { stringify } from 'yaml';
import type { TraceEvent, TraceHeader } from '../../core/trace/events.js';
import {
  groupText,
  INDICATION_VALUES,
  indicationOf,
  NAMED_INDICATIONS,
  type SiteThing,
} from '../../core/trace/site.js';
import { loadLayout, type Layout } from '../../esc-types/layouts.js';
import { COMMANDS } from '../../logs/readers/trackside-meanings.js';
import { thingText } from '../../logs/survey.js';
import { shortId } from '../../matrix/index.js';
import { rolesOf, setupOf } from '../../steps/roles.js';
import { shiftedGroup } from './identities.js';
import type { PlayedRun } from './runs.js';

export interface SiteFiles {
  eventLog: string;
  mapping: string;
  survey: string;
}

/** Our layouts use the same numbers for their balise groups, so each becomes a part of the site with numbers of its own. */
const GROUPS_PER_LAYOUT = 200;

/** The train of SR_002 does not know its position, so nothing in its log says where these are. */
const UNPLACED = ['SV4', 'TC3C', 'PI4', 'PI5A', 'PI5'];

const ITALIAN: Record<string, string> = {
  ...{ signal: 'Segnale', route: 'Itinerario', 'track circuit': 'CdB', crossing: 'PL', section: 'Sezione' },
  ...{ stop: 'a via impedita', clear: 'a via libera', occupied: 'occupato', locked: 'bloccato' },
};
const word = (english: string): string => ITALIAN[english] ?? english.toUpperCase().replaceAll(' ', '_');

const indicationWords = (kind: string, name: string | undefined, value: string): string =>
  `${[word(kind), name].filter(Boolean).join(' ')}: ${value}`;

function mappingText(): string {
  const indications = Object.entries(INDICATION_VALUES).flatMap(([kind, values]) => {
    const name = (NAMED_INDICATIONS as readonly string[]).includes(kind) ? '*' : undefined;
    return values.map((value) => [
      indicationWords(kind, name, value === '*' ? value : word(value)),
      ['trackside', kind, name, value].filter(Boolean).join(' '),
    ]);
  });
  const commands = Object.entries(COMMANDS).map(([words, [command, key]]) =>
    [`Comando ${word(command)}`, `operator ${words}`].map((text) => (key ? `${text} *` : text)),
  );
  const connections = ['requested', 'confirmed', 'released'].map((state) => [
    `Connessione * ${word(state)}`,
    `connection ${state} *`,
  ]);
  const others = [[indicationWords('infill', undefined, '*'), 'ignore']];
  return stringify({
    events: Object.fromEntries([...indications, ...commands, ...connections, ...others]) as unknown,
  });
}

export class Site {
  private readonly layouts: string[];

  constructor(
    private readonly runs: readonly PlayedRun[],
    private readonly groupShift: number,
  ) {
    this.layouts = [...new Set(runs.map((run) => this.layoutOf(run).name))];
  }

  groupShiftOf(run: PlayedRun): number {
    return this.groupShift + GROUPS_PER_LAYOUT * this.layouts.indexOf(this.layoutOf(run).name);
  }

  /** With the site's numbers for the balise groups, by which the recorder gives the train's position. */
  headerOf(run: PlayedRun): TraceHeader {
    const { header } = run.trace;
    const groups = Object.entries(header.layout?.baliseGroups ?? {}).map(
      ([name, { atM, ids }]) =>
        [name, { atM, ids: ids.map((id) => shiftedGroup(id, this.groupShiftOf(run))) }] as const,
    );
    return {
      ...header,
      layout: header.layout && { ...header.layout, baliseGroups: Object.fromEntries(groups) },
    };
  }

  /** `stamp` writes a time as the event log's clock has it. The log has only changes, as a real one does. */
  files(day: readonly PlayedRun[], stamp: (t: number) => string): SiteFiles {
    const states = new Map<string, string>();
    const rows = day.flatMap((run) =>
      run.trace.events.flatMap((event) => {
        const words = this.wordsOf(event, run);
        if (words === undefined) return [];
        const [item = ''] = words.split(': ');
        if (event.kind === 'trackside' && states.get(item) === words) return [];
        states.set(item, words);
        return `${stamp(event.t)};${words}\n`;
      }),
    );
    // The log goes on after the last run.
    const last = `${stamp((day.at(-1)?.trace.events.at(-1)?.t ?? 0) + 60)};${indicationWords('session', undefined, word('none'))}\n`;
    return {
      eventLog: `Data e ora;Evento\n${rows.join('')}${last}`,
      mapping: mappingText(),
      survey: this.surveyText(),
    };
  }

  private layoutOf({ plan }: PlayedRun): Layout {
    return loadLayout(setupOf(plan).layout ?? '', []);
  }

  /** Nothing in it gives the layout's own name away. */
  private nameOf(name: string, run: PlayedRun): string {
    const layout = this.layoutOf(run);
    const index = [...rolesOf(layout).keys()].indexOf(name);
    const part = String.fromCharCode(65 + this.layouts.indexOf(layout.name));
    return index < 0 ? `R${name.replace(/\D/g, '')}7` : `${part}-${101 + index}`;
  }

  private wordsOf(event: TraceEvent, run: PlayedRun): string | undefined {
    if (event.kind === 'connection')
      return `Connessione ${event.from === 'SSB' ? event.to : event.from} ${word(event.state)}`;
    if (event.kind === 'operator') {
      const [, key] = Object.values(COMMANDS).find(([command]) => command === event.command) ?? [];
      const name = key && this.nameOf(String(event[key as keyof typeof event]), run);
      return ['Comando', word(event.command), name].filter(Boolean).join(' ');
    }
    if (event.kind !== 'trackside') return undefined;
    const { kind, name } = indicationOf(event.item);
    const { value } = event;
    const shown =
      typeof value === 'number'
        ? this.placeText(value, run)
        : INDICATION_VALUES[kind]?.includes(value)
          ? word(value)
          : value;
    return indicationWords(kind, name && this.nameOf(name, run), shown);
  }

  private placeText(atM: number, run: PlayedRun): string {
    const { signals } = this.layoutOf(run);
    const signal = signals.findLast((one) => one.atM <= atM + 2) ?? signals[0];
    const offsetM = Math.round(atM - (signal?.atM ?? 0));
    const name = this.nameOf(signal?.name ?? '', run);
    return Math.abs(offsetM) <= 2 ? name : `${name} ${offsetM < 0 ? '-' : '+'} ${Math.abs(offsetM)} m`;
  }

  private thingsOf(run: PlayedRun): SiteThing[] {
    const layout = this.layoutOf(run);
    const { places = {}, baliseGroups = {} } = run.trace.header.layout ?? {};
    const groups = Object.values(baliseGroups);
    return [...rolesOf(layout)].flatMap(([name, { is }]) => {
      const atM = baliseGroups[name]?.atM ?? places[name] ?? places[`start of ${name}`];
      if (atM === undefined) return [];
      const from = baliseGroups[name] ?? groups.findLast((one) => one.atM < atM - 5) ?? groups[0];
      const further = (part: string): number | undefined => {
        const partM = places[`${part} of ${name}`];
        return partM === undefined ? undefined : partM - atM;
      };
      const group = groupText(shiftedGroup(from?.ids[0] ?? 0, this.groupShiftOf(run)));
      const offsetM = atM - (from?.atM ?? 0);
      return {
        name: this.nameOf(name, run),
        is,
        group,
        offsetM,
        lengthM: further('end'),
        pointsM: further('points'),
      };
    });
  }

  private surveyText(): string {
    const parts = new Map(this.runs.map((run) => [this.layoutOf(run).name, run]));
    const unplaced = this.runs.filter(({ plan }) => shortId(plan.test) === 'SR_002');
    return [
      'site:',
      ...[...parts.values()].flatMap((run) => this.thingsOf(run)).map((thing) => `  - ${thingText(thing)}`),
      'tests:',
      ...unplaced
        .slice(0, 1)
        .map(
          (run) => `  SR_002: { ${UNPLACED.map((name) => `${name}: ${this.nameOf(name, run)}`).join(', ')} }`,
        ),
      '',
    ].join('\n');
  }
}
