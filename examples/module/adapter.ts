// An adapter as a module. It wraps the reference on-board and, like many a test rig, has no view of the DMI.
//
//   esc run --sut examples/module/adapter.ts --test EOM_001 --line NOPD --out out
import { createReference, type OnBoardAdapter } from 'esc-check';

export default function createAdapter(): OnBoardAdapter {
  const onBoard = createReference();
  return {
    open: (setup) => ({ ...onBoard.open(setup), name: 'Module example', shows: [] }),
    step: (timeS, inputs) =>
      onBoard.step(timeS, inputs).filter(({ kind }) => kind !== 'dmi' && kind !== 'class-b'),
    close: () => onBoard.close(),
  };
}
