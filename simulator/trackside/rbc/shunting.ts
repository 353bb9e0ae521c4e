import type { Area } from '../../../esc-types/layout-types.js';
import type { TrainMessage } from '../../../core/etcs/index.js';
import type { RbcSite } from './site.js';
import { sendText } from './texts.js';
import type { Train } from './train.js';

export const isInside = ({ position }: Train, { fromM, toM }: Area): boolean =>
  position !== undefined && position.frontM >= fromM && position.frontM <= toM;

// Subset-026 5.6.2
export function answerShunting(
  { rules, board }: RbcSite,
  train: Train,
  active: ReadonlySet<Area>,
  request: TrainMessage<130>,
): void {
  const granted = [...active].some((area) => isInside(train, area));
  const answer = { NID_MESSAGE: granted ? 28 : 27, T_TRAIN_REF: request.T_TRAIN } as const;
  const then = (): void => {
    if (granted || !rules.texts.shuntingRefused) return;
    sendText(train, rules.texts.shuntingRefused);
    board.show('alarm', 'shunting refused');
  };
  board.show('shunting', granted ? 'granted' : 'refused');
  train.session.send(answer, { ack: rules.shunting.ack, key: 'shunting', then });
}
