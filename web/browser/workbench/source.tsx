// The lines of a supplier's log around one that an event comes from.
import { useContext } from 'preact/hooks';
import type { SourceExcerpt } from '../../server/files.js';
import { Page, texts } from '../common/context.js';
import { useLoaded } from '../common/load.js';
import { Await } from '../common/parts.js';
import { placeName } from '../viewer/detail.js';
import { get } from './api.js';

const useTexts = texts({
  whole: ['Open the whole file', 'Apri il file intero'],
  none: ['This file cannot be shown line by line.', 'Questo file non si può mostrare riga per riga.'],
});

const centre = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'center' });

export function SourceScreen({ place }: { place: string }) {
  const [t, { fileHref }] = [useTexts(), useContext(Page)];
  const loaded = useLoaded(
    (signal) => get<SourceExcerpt>(`lines?place=${encodeURIComponent(place)}`, signal),
    place,
  );
  const marked = Number(/\d+$/.exec(place)?.[0]);
  return (
    <>
      <div class="run-head">
        <h1>{placeName(place)}</h1>
        <span class="actions">
          <a class="button" href={fileHref(place)} target="_blank" rel="noreferrer">
            {t.whole}
          </a>
        </span>
      </div>
      <Await loaded={loaded}>
        {({ first, lines }) =>
          lines.length === 0 ? (
            <p class="empty">{t.none}</p>
          ) : (
            <ol class="excerpt" start={first}>
              {lines.map((line, index) => (
                <li>{first + index === marked ? <mark ref={centre}>{line}</mark> : line}</li>
              ))}
            </ol>
          )
        }
      </Await>
    </>
  );
}
