// The day as one timeline: when the on-board was at work, and the attempt that each row has been given.
import type { DayPreview, PreviewRow, RowResult } from '../../../../app/day/preview.js';
import { texts, useReportWords } from '../../common/context.js';
import { SIGNS } from '../../common/parts.js';

const useTexts = texts({
  strip: ['The day’s timeline', 'La linea temporale della giornata'],
  help: [
    'Grey is where the on-board was at work. Click an attempt to go to its row, or a grey part to add a row there.',
    'In grigio i periodi in cui il bordo era attivo. Un clic su un tentativo porta alla sua riga; un clic sul grigio aggiunge una riga.',
  ],
});

/** A time of the log as a run sheet writes it. */
export const timeText = ({ origin }: Pick<DayPreview, 'origin'>, t: number): string =>
  origin ? new Date((origin.secondOfDay + t) * 1000).toISOString().slice(11, 19) : `${Math.floor(t)} s`;

export function spanOf({ result, proposal, span }: PreviewRow): { fromS: number; toS: number } | undefined {
  return result && result.course !== 'not-found' ? result : (proposal ?? span);
}

/** A run that lacks only a witness gets the sign of one, so that it is told from a run with a problem. */
export const shownVerdict = ({ verdict, need, questions, steps }: RowResult) =>
  verdict === 'inconclusive' && !need && questions.length === 0 && steps.waiting > 0 ? 'witnessed' : verdict;

const STEPS_S = [10, 30, 60, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400, 864_000];
/** A label takes about this share of the width. */
const LABEL_PERCENT = 8.5;
const LANE_PX = 24;

interface Props {
  preview: DayPreview;
  onRow: (index: number) => void;
  onAdd: (fromS: number, toS: number) => void;
}

export function DayStrip({ preview, onRow, onAdd }: Props) {
  const [words, t] = [useReportWords(), useTexts()];
  const { episodes, rows, origin } = preview;
  const [firstS, lastS] = [episodes[0]?.[0] ?? 0, episodes.at(-1)?.[1] ?? 1];
  const spanS = Math.max(1, lastS - firstS);
  const percent = (t: number): number => ((t - firstS) / spanS) * (100 - LABEL_PERCENT);
  const box = (fromS: number, toS: number) => ({
    left: `${percent(fromS)}%`,
    width: `${percent(toS) - percent(fromS)}%`,
  });
  const stepS = STEPS_S.find((step) => spanS / step <= 12) ?? spanS;
  const offsetS = origin?.secondOfDay ?? 0;
  const firstTickS = Math.ceil((firstS + offsetS) / stepS) * stepS - offsetS;
  const ticks = Array.from(
    { length: Math.floor((lastS - firstTickS) / stepS) + 1 },
    (_, index) => firstTickS + index * stepS,
  );
  // Each label goes into the first lane that is free at its time.
  const ends: number[] = [];
  const placed = rows
    .flatMap((one, index) => ({ one, index, span: spanOf(one) }))
    .flatMap(({ span, ...rest }) => (span ? { ...rest, fromS: span.fromS, toS: span.toS } : []))
    .sort((a, b) => a.fromS - b.fromS)
    .map((item) => {
      const free = ends.findIndex((end) => end <= percent(item.fromS));
      const lane = free < 0 ? ends.length : free;
      ends[lane] = percent(item.fromS) + LABEL_PERCENT;
      return { ...item, lane };
    });
  return (
    <figure class="strip" aria-label={t.strip}>
      <div class="track" style={{ height: `${52 + ends.length * LANE_PX}px` }}>
        {ticks.map((t) => (
          <span class="tick" style={{ left: `${percent(t)}%` }}>
            {timeText(preview, t).replace(/^(\d\d:\d\d):00$/, '$1')}
          </span>
        ))}
        {episodes.map(([fromS, toS]) => (
          <span
            class="episode"
            style={box(fromS, toS)}
            onClick={() => onAdd(fromS, toS)}
            title={`${timeText(preview, fromS)} – ${timeText(preview, toS)}`}
          />
        ))}
        {placed.map(({ one: { row, result }, index, fromS, toS, lane }) => {
          const verdict = result ? shownVerdict(result) : 'open';
          return (
            <span class={`is-${verdict}`}>
              <span class="attempt" style={box(fromS, toS)} onClick={() => onRow(index)} />
              <span class="stem" style={{ left: `${percent(fromS)}%`, height: `${8 + lane * LANE_PX}px` }} />
              <button
                tabIndex={-1}
                class="flag"
                style={{ left: `${percent(fromS)}%`, top: `${48 + lane * LANE_PX}px` }}
                title={result && words[result.verdict]}
                onClick={() => onRow(index)}
              >
                {SIGNS[verdict]} {result?.test ?? `${row.test}?`}
              </button>
            </span>
          );
        })}
      </div>
      <figcaption class="muted">{t.help}</figcaption>
    </figure>
  );
}
