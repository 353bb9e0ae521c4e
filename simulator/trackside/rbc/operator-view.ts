// What the RBC shows its operator of the train. docs/reference/trackside.md lists the items.
import type { MissionMemory } from './mission.js';
import type { RbcSite } from './site.js';
import type { Supervisor } from './supervisor.js';

export function showTrain({ board, track }: RbcSite, memory: MissionMemory, supervisor?: Supervisor): void {
  const train = supervisor?.train;
  const position = train?.position;
  const nextSignal = position && track.sectionAt(position.frontM).exit;
  board.show('session', train ? 'established' : 'none');
  board.show('train position', position ? 'valid' : 'unknown');
  board.show('train', position ? 'shown' : 'not shown');
  board.show(
    'reference group',
    !position ? 'none' : position.minFrontM < position.group.atM ? 'ahead' : 'in rear',
  );
  board.show('train data', train && train.data !== 'none' ? 'accepted' : 'none');
  board.show('train number', train?.number === undefined ? 'none' : 'known');
  board.show('train mode', train?.mode ?? 'none');
  board.show('train level', train?.level ?? 'none');
  board.show('first window', position && supervisor?.mission.isInWindow(position) ? 'inside' : 'outside');
  board.show('train at next signal', nextSignal && nextSignal === memory.holding ? 'this train' : 'none');
  board.show('MA', train?.authority?.endM ?? 'none');
  board.show('border', train?.authority?.border ?? 'none');
  board.show('emergency stop', supervisor?.stops.shown ?? 'none');
}
