// One log of the day, or all of them on one clock, in the viewer.
import { useEffect, useState } from 'preact/hooks';
import type { LogData } from '../../../../app/day/files.js';
import { href } from '../../common/address.js';
import { texts } from '../../common/context.js';
import { parseTrace, Recording } from '../../viewer/recording.js';
import { Viewer } from '../../viewer/viewer.js';
import { job } from '../api.js';
import { useWork, WorkState } from '../work.js';

const useTexts = texts({
  day: ['The whole day', 'Tutta la giornata'],
  back: ['Back to the day', 'Torna alla giornata'],
});

export function LogScreen({ name }: { name: string | undefined }) {
  const [t, work] = [useTexts(), useWork()];
  const [log, setLog] = useState<Omit<LogData, 'trace'> & { recording: Recording }>();
  useEffect(() => {
    setLog(undefined);
    work.start(async (watching) => {
      const { trace, ...rest } = await job('log', { name }, watching);
      setLog({ ...rest, recording: new Recording(parseTrace(trace)) });
    });
  }, [name]);
  return (
    <>
      <div class="run-head">
        <h1>{name ?? t.day}</h1>
        <span class="actions">
          <a class="button" href={href(['day'])}>
            {t.back}
          </a>
        </span>
      </div>
      <WorkState work={work} />
      {log && (
        <Viewer recording={log.recording} findings={log.findings} placeOf={(event) => log.places[event]} />
      )}
    </>
  );
}
