// The first page of the Check Report.
import type { Overview } from '../../../reports/view/overview.js';
import { href } from '../common/address.js';
import { texts, useReportWords } from '../common/context.js';
import { Facts, SIGNS, TableView, WithTestLinks } from '../common/parts.js';

const useTexts = texts({
  owed: ['Tests owed:', 'Test richiesti:'],
  lines: [
    'Each test on each line, with all its variants:',
    'Ogni test su ogni linea, con tutte le sue varianti:',
  ],
});

export function Headline({
  overview: { headline, tally, tallies, obstacles, cautions },
}: {
  overview: Overview;
}) {
  const [words, t] = [useReportWords(), useTexts()];
  return (
    <>
      <div class={`headline is-${headline.tone}`}>
        <h1>{headline.text}</h1>
        <p class="tally">
          <span class="muted">{t[tallies]}</span>
          {tally.map(({ verdict, count, detail }) => {
            const text = (
              <>
                <span aria-hidden="true">{SIGNS[verdict]}</span> <b>{count}</b> {words[verdict]}
                {detail && ` (${detail})`}
              </>
            );
            return count === 0 ? (
              <span class="muted">{text}</span>
            ) : (
              <a class={`is-${verdict}`} href={href([], { verdict, at: 'tests' })}>
                {text}
              </a>
            );
          })}
        </p>
      </div>
      {obstacles.map((text) => (
        <p class="remark is-failed">
          <WithTestLinks text={text} />
        </p>
      ))}
      {cautions.map((text) => (
        <p class="remark is-inconclusive">
          <WithTestLinks text={text} />
        </p>
      ))}
    </>
  );
}

export const Answer = ({ overview: { answer } }: { overview: Overview }) =>
  answer.rows.length > 0 ? <TableView table={answer} /> : null;

export const Particulars = ({ overview: { particulars, notices } }: { overview: Overview }) => (
  <div class="front">
    <Facts facts={particulars} />
    <ul>
      {notices.map((notice) => (
        <li>{notice}</li>
      ))}
    </ul>
  </div>
);
