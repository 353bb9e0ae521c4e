// The event at the cursor: where it stands in the source, and its decoded variables.
import { useContext } from 'preact/hooks';
import type { Seen } from '../../../core/judge/normalise/observation.js';
import { wordsOf } from '../../../core/judge/words.js';
import { Page, texts } from '../common/context.js';
import { useLoaded } from '../common/load.js';
import { stampText, type Recording } from './recording.js';

const useTexts = texts({
  event: ['The event at the cursor', 'L’evento al cursore'],
  open: ['Open the file', 'Apri il file'],
});

export const placeName = (place: string): string =>
  place.replace(/^sources\/[\da-f]{12}-|^.*\/(?=[^/]*$)/, '');

export function Detail({
  recording,
  seen,
  place,
}: {
  recording: Recording;
  seen: Seen;
  place: string | undefined;
}) {
  const t = useTexts();
  const { fileHref, sourceHref, sourceLine, language } = useContext(Page);
  const line = useLoaded(() => (place ? sourceLine(place) : Promise.resolve(undefined)), place ?? '').value;
  const fault = recording.faultOf(seen);
  return (
    <section class="pane detail" aria-label={t.event}>
      <header>
        <h2>{seen.event.clock ?? stampText(seen)}</h2>
        {place && (
          <a
            title={`${t.open}: ${place}`}
            {...(line && sourceHref
              ? { href: sourceHref(place) }
              : { href: fileHref(place), target: '_blank', rel: 'noreferrer' })}
          >
            {placeName(place)}
          </a>
        )}
      </header>
      <div class="scrolls" tabIndex={0} role="group" aria-label={t.event}>
        {line && <pre class="source">{line}</pre>}
        {fault && <p class="remark is-failed">{wordsOf(fault.why, undefined, { language })}</p>}
        <pre class="variables">{recording.variablesOf(seen)}</pre>
      </div>
    </section>
  );
}
