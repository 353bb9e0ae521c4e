// The message sequence. It draws only the rows that are in view, and is one stop of the Tab key.
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageName } from '../../../core/etcs/index.js';
import type { Seen } from '../../../core/judge/normalise/observation.js';
import { amend, useAddress } from '../common/address.js';
import { fill, texts } from '../common/context.js';
import { useSummary } from './summary.js';
import { lastAtMost, stampText, type Recording } from './recording.js';

const useTexts = texts({
  sequence: ['Message sequence', 'Sequenza dei messaggi'],
  which: ['The events to list', 'Gli eventi da elencare'],
  notable: ['Messages and changes', 'Messaggi e cambiamenti'],
  cited: ['Evidence only', 'Solo le evidenze'],
  all: ['Every event', 'Tutti gli eventi'],
  count: ['{count} rows', '{count} righe'],
  driver: ['Driver', 'AdC'],
  SSB: ['On-board', 'SSB'],
  balises: ['Balises', 'PI'],
  RBC: ['RBC', 'RBC'],
  RIU: ['RIU', 'RIU'],
  operator: ['Trackside', 'SST'],
});

const LANES = ['driver', 'SSB', 'balises', 'RBC', 'RIU', 'operator'] as const;
type Lane = (typeof LANES)[number];

const ROW_PX = 24;
const LANE_PX = 34;
const SPARE_ROWS = 10;

function lanesOf({ event }: Seen): [from: Lane, to: Lane] {
  if (event.kind === 'radio' || event.kind === 'connection') return [event.from, event.to];
  if (event.kind === 'balise' || event.kind === 'class-b-input') return ['balises', 'SSB'];
  if (event.kind === 'driver') return ['driver', 'SSB'];
  return event.kind === 'operator' || event.kind === 'trackside' ? ['operator', 'operator'] : ['SSB', 'SSB'];
}

function Arrow({ from, to, count }: { from: number; to: number; count: number }) {
  const [start, end] = [from, to].map((lane) => (lane + 0.5) * LANE_PX) as [number, number];
  const back = end + (end > start ? -7 : 7);
  return (
    <svg width={count * LANE_PX} height={ROW_PX} aria-hidden="true">
      <path
        class="lanes"
        d={Array.from({ length: count }, (_, lane) => `M${(lane + 0.5) * LANE_PX} 0v${ROW_PX}`).join('')}
      />
      {from === to ? (
        <circle cx={start} cy={12} r={3} />
      ) : (
        <path class="arrow" d={`M${start} 12H${back}V8L${end} 12L${back} 16V12`} />
      )}
    </svg>
  );
}

interface Props {
  recording: Recording;
  cursor: number;
  /** By the index of an event: the steps and findings that cite it. */
  cited: ReadonlyMap<number, string[]>;
  onCursor: (event: number) => void;
}

export function Sequence({ recording, cursor, cited, onCursor }: Props) {
  const t = useTexts();
  const summaryOf = useSummary();
  const { rows: which = 'notable' } = useAddress().query;
  const rows = useMemo(() => {
    if (which === 'all') return recording.seen;
    return which === 'cited'
      ? recording.seen.filter(({ index }) => cited.has(index))
      : recording.notable(new Set(cited.keys()));
  }, [recording, cited, which]);
  const lanes = useMemo(() => {
    const used = new Set(rows.flatMap(lanesOf));
    return LANES.filter((lane) => used.has(lane));
  }, [rows]);
  const list = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const chosen = lastAtMost(rows.length, (row) => rows[row]?.index ?? 0, cursor);
  const fitting = Math.ceil((list.current?.clientHeight ?? innerHeight) / ROW_PX);
  const first = Math.max(0, Math.floor(top / ROW_PX) - SPARE_ROWS);
  const drawn = rows.slice(first, first + fitting + 2 * SPARE_ROWS);

  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const [y, { scrollTop, clientHeight }] = [chosen * ROW_PX, element];
    const isNear = y > scrollTop - 2 * ROW_PX && y < scrollTop + clientHeight + ROW_PX;
    element.scrollTop = isNear
      ? Math.max(Math.min(scrollTop, y), y + ROW_PX - clientHeight)
      : y - clientHeight / 3;
    setTop(element.scrollTop);
  }, [chosen, rows]);

  function onKeyDown(event: KeyboardEvent): void {
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -fitting,
      PageDown: fitting,
      Home: -Infinity,
      End: Infinity,
    };
    const move = (moves as Record<string, number | undefined>)[event.key];
    if (move === undefined) return;
    event.preventDefault();
    onCursor(rows[Math.max(0, Math.min(rows.length - 1, chosen + move))]?.index ?? 0);
  }

  function labelOf(seen: Seen): string {
    const { id, packetIds = [] } = seen.content ?? {};
    const what = id === undefined ? summaryOf(seen) : `${id} ${messageName(id)}`;
    return packetIds.length > 0 ? `${what} [${packetIds.join(', ')}]` : what;
  }

  return (
    <section class="pane sequence" aria-label={t.sequence}>
      <header>
        <h2>{t.sequence}</h2>
        <select
          aria-label={t.which}
          value={which}
          onChange={({ currentTarget }) => amend({ rows: currentTarget.value })}
        >
          {(['notable', ...(cited.size > 0 ? (['cited'] as const) : []), 'all'] as const).map((name) => (
            <option value={name}>{t[name]}</option>
          ))}
        </select>
        <small>{fill(t.count, { count: rows.length })}</small>
      </header>
      <div class="lane-names" aria-hidden="true">
        {lanes.map((lane) => (
          <span>{lane === 'SSB' ? 'SSB' : lane === 'operator' ? 'SST' : t[lane]}</span>
        ))}
      </div>
      <div
        class="rows"
        ref={list}
        role="listbox"
        tabIndex={0}
        aria-label={t.sequence}
        aria-activedescendant={drawn[chosen - first] && `row-${chosen}`}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      >
        <div
          role="presentation"
          style={{ height: `${rows.length * ROW_PX}px`, paddingTop: `${first * ROW_PX}px` }}
        >
          {drawn.map((seen, offset) => {
            const [from, to] = lanesOf(seen);
            const [row, label] = [first + offset, labelOf(seen)];
            return (
              <div
                key={seen.index}
                id={`row-${row}`}
                class={`row of-${seen.event.kind}`}
                role="option"
                aria-selected={row === chosen}
                aria-posinset={row + 1}
                aria-setsize={rows.length}
                title={`${from === to ? '' : `${t[from]} → ${t[to]}: `}${label}`}
                onClick={() => onCursor(seen.index)}
              >
                <time>{stampText(seen)}</time>
                <Arrow from={lanes.indexOf(from)} to={lanes.indexOf(to)} count={lanes.length} />
                <span class="label">{label}</span>
                {cited.get(seen.index)?.map((name) => (
                  <b class="cite">{name}</b>
                ))}
              </div>
            );
          })}
        </div>
      </div>
    </section>
  );
}
