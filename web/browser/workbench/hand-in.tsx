// What leaves the workbench: the lab pack before the runs, and the report and the folder after them.
import type { ComponentChildren } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Home } from '../../../reports/view/home.js';
import { Page, texts } from '../common/context.js';
import { Headline } from '../overview/front.js';
import { job, type Watching } from './api.js';
import { useSession } from './session.js';
import { useWork, WorkState } from './work.js';

const useTexts = texts({
  report: ['The Check Report', 'Il Check Report'],
  reportHelp: [
    'Every file is checked against its checksum first. Hand in the PDF together with the zipped folder, which holds the logs that it names.',
    'Prima ogni file è confrontato con la sua impronta. Consegna il PDF insieme alla cartella compressa, che contiene i log citati.',
  ],
  writeReport: ['Write the report', 'Scrivi il report'],
  zip: ['The zipped folder', 'La cartella compressa'],
  pack: ['The lab pack', 'Il fascicolo di prova'],
  packHelp: [
    'It has the procedures of the tests that are left, to print. Filled in, its workbook is both run sheet and witness sheet.',
    'Contiene le procedure dei test rimasti, da stampare. Compilato, il suo foglio di calcolo vale come foglio prove e foglio dei testimoni.',
  ],
  eventLog: [
    'The lab also records the trackside’s event log',
    'Il laboratorio registra anche il log degli eventi del SST',
  ],
  writePack: ['Write the lab pack', 'Scrivi il fascicolo di prova'],
});

interface Written {
  files: string[];
  warnings?: string[];
}

interface Props {
  title: string;
  help: string;
  action: string;
  write: (watching: Watching) => Promise<Written>;
  withZip?: boolean;
  children?: ComponentChildren;
}

function Output({ title, help, action, write, withZip, children }: Props) {
  const [t, work, { versions }, { fileHref }] = [useTexts(), useWork(), useSession(), useContext(Page)];
  // Files that were written before the campaign last changed are not offered.
  const [written, setWritten] = useState<Written & { version: string | undefined }>();
  const current = written?.version === versions.campaign && !work.isBusy ? written : undefined;
  return (
    <section class="card">
      <h2>{title}</h2>
      <p class="muted">{help}</p>
      {children}
      <p>
        <button
          class={current ? '' : 'primary'}
          disabled={work.isBusy}
          onClick={() =>
            work.start(async (watching) =>
              setWritten({ ...(await write(watching)), version: versions.campaign }),
            )
          }
        >
          {action}
        </button>
      </p>
      <WorkState work={work} />
      {current?.warnings?.map((warning) => (
        <p class="remark is-inconclusive">{warning}</p>
      ))}
      <p class="buttons" role="status">
        {current?.files.map((file) => (
          <a class={file.endsWith('.pdf') ? 'button primary' : 'button'} href={fileHref(file)} download>
            ↓ {file}
          </a>
        ))}
        {current && withZip && (
          <a class="button primary" href="/archive" download>
            ↓ {t.zip}
          </a>
        )}
      </p>
    </section>
  );
}

export function HandInScreen({ home }: { home: Home }) {
  const t = useTexts();
  const [eventLog, setEventLog] = useState(false);
  return (
    <>
      <Headline overview={home.overview} />
      <div class="cards">
        <Output
          title={t.report}
          help={t.reportHelp}
          action={t.writeReport}
          write={(watching) => job('report', {}, watching)}
          withZip
        />
        <Output
          title={t.pack}
          help={t.packHelp}
          action={t.writePack}
          write={(watching) => job('lab-pack', { eventLog }, watching)}
        >
          <p>
            <label>
              <input type="checkbox" checked={eventLog} onChange={() => setEventLog(!eventLog)} />{' '}
              {t.eventLog}
            </label>
          </p>
        </Output>
      </div>
    </>
  );
}
