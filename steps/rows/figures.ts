// A measured or displayed figure against `30 km/h`, `> 0 km/h`, `any`, `none` or `the V_EMA of "name"`.
import type { Context } from '../../core/judge/plan.js';
import { WordingError, type Scope } from '../sentence.js';
import { isReleaseSpeedOf } from './release-speed.js';
import { selector } from './selector.js';
import { comparisons } from './values.js';
import { allOf, anyOf, type Truth } from './words.js';

export type FigureCheck = (figure: number | undefined, context: Context) => Truth;

export function figureCheck(text: string, unit: 'km/h' | 'm' | 's', scope: Scope): FigureCheck {
  const choices = comparisons(text).map((terms) =>
    terms.map(({ operand, accepts }): FigureCheck => {
      if (operand === 'none') return (figure) => accepts(figure === undefined ? 0 : NaN);
      if (operand === 'any') return (figure) => figure !== undefined;
      const [, authority] = /^given by "([^"]+)"$/.exec(operand) ?? [];
      if (authority !== undefined) {
        if (unit !== 'km/h' || !accepts(0) || accepts(1) || accepts(-1))
          throw new WordingError('only a release speed can be "as given by" an authority');
        scope.known(authority);
        return (figure, context) => isReleaseSpeedOf(authority, figure, context);
      }
      const [, offset = '0', side, item, label] =
        /^(?:(\d+) \S+ (above|below) )?the (.+) of "([^"]+)"$/.exec(operand) ?? [];
      if (item !== undefined && label !== undefined) {
        const { read } = selector(item);
        scope.known(label);
        return (figure, context) => {
          const content = context.named(label)?.content;
          const wanted = content && read(content)[0]?.quantity?.value;
          if (wanted === undefined) return { unknown: { is: 'event-lacks', name: label, item } };
          return (
            figure !== undefined && accepts(figure - wanted - Number(offset) * (side === 'below' ? -1 : 1))
          );
        };
      }
      const [amount = '', written] = operand.split(' ');
      if (written !== unit || Number.isNaN(Number(amount)))
        throw new WordingError(`"${operand}" must be a number of ${unit}`);
      return (figure) => figure !== undefined && accepts(figure - Number(amount));
    }),
  );
  return (figure, context) =>
    anyOf(choices.map((terms) => allOf(terms.map((term) => term(figure, context)))));
}
