// What `esc witness` prints when it is given no answer.
import type { WitnessQuestions } from '../../app/witness.js';
import { groupBy } from '../../campaign/records.js';
import { ROLE_WORDS } from '../../reports/questions.js';
import { alsoText, stepCell, testCell } from '../../reports/witness-sheet.js';

export const needLines = ({ needs, language }: WitnessQuestions): string[] =>
  [...groupBy(needs, ({ text }) => text)].map(
    ([text, runs]) =>
      `${{ en: 'No witness can complete', it: 'Nessun testimone può completare' }[language]} ${runs.map((run) => testCell(run, language)).join(', ')}. ${text}`,
  );

export function questionLines({ questions, language }: WitnessQuestions): string[] {
  return [...groupBy(questions, ({ run }) => run).values()].flatMap((ofRun) =>
    ofRun.flatMap((question, index) => {
      const head = `  ${stepCell(question.step, language).padEnd(9)}${ROLE_WORDS[language][question.role].padEnd(18)}`;
      const lines = [...question.text.split('\n'), alsoText(question, language)].filter(Boolean);
      return [
        ...(index === 0 ? [`${testCell(question, language)}, ${question.line}`] : []),
        ...lines.map((line, at) => (at === 0 ? head : ' '.repeat(head.length)) + line),
      ];
    }),
  );
}
