// Hands accepted trackside information to the function that it is for.
import { packetOf, toMetres, type TrackMessage, type TrackPacket } from '../../../../core/etcs/index.js';
import { factsOfX, isCompatible, versionXOf } from '../../../../core/etcs/versions.js';
import type { Functions } from '../functions.js';
import { isRadioLevel, type Source } from '../status.js';
import { authorityOf, furthestM, type MovementAuthority } from '../track/authority.js';
import { areasOf } from '../track/mode-profile.js';
import { distanceOrInfinityM, groupIds } from '../values.js';
import { deleteBeyond } from './deletion.js';

/** Where a packet came from, and what came with it. */
export interface Context extends Source {
  /** The packets of the same message that hold for this direction and have the same reference. */
  readonly packets: readonly TrackPacket[];
  /** The message has the generic LS function marker. */
  readonly lsMarker: boolean;
  /** The balise group that sent it. */
  readonly group?: { readonly id: number; readonly repositions: boolean };
  /** It comes out of the transition buffer, and was received with the train here. */
  readonly buffered?: { readonly minSafeFrontM: number };
}

/** Subset-026 3.17.2.8 */
function operatedVersionX({ status, rbc, values }: Functions): number {
  return (isRadioLevel(status.level.level) ? rbc.established?.versionX : undefined) ?? values.baliseVersionX;
}

function listedGroups(context: Context, id: 49 | 63): number[] | undefined {
  const list = packetOf(context, id);
  return list && groupIds(list.baliseGroups, context.country);
}

function storeAuthority(functions: Functions, fresh: MovementAuthority, context: Context): void {
  const { authority, modeProfile, shunting, lssma, requests, start } = functions;
  if (authority.isShortenedBy(fresh)) deleteBeyond(functions, furthestM(fresh.end));
  if (Math.abs(fresh.end.endM - (authority.end?.endM ?? Infinity)) > 1) requests.authorityChanged();
  authority.accept(fresh, context);
  const areas = areasOf(packetOf(context, 80), context);
  modeProfile.accept(areas, context);
  modeProfile.update();
  // Subset-026 3.12.4.4 and 4.4.19.1.4.8
  if (areas.some(({ mode }) => mode === 'SH')) shunting.groups = listedGroups(context, 49);
  if (areas.some(({ mode }) => mode === 'LS') && context.medium === 'balise') lssma.marker = context.lsMarker;
  requests.answered();
  start.clear();
}

function takeAuthority(functions: Functions, packet: TrackPacket<12 | 15>, context: Context): void {
  const { authority, description, override, modes, status } = functions;
  const V_MAIN = packet.NID_PACKET === 12 ? packet.V_MAIN : undefined;
  // Subset-026 3.11.6.4 and 3.11.6.5
  if (V_MAIN === 0 && !context.infill) {
    if (!override.active) modes.raise(status.mode === 'SN' || status.mode === 'UN' ? 67 : 18);
    return;
  }
  const fresh = authorityOf(packet, context);
  // Subset-026 4.8.3 [4]
  const covered = description.wouldCover(furthestM(fresh.end), context.packets, context);
  if (V_MAIN || (covered && V_MAIN === undefined)) authority.acceptSignalSpeed(V_MAIN, context);
  if (!covered) return;
  storeAuthority(functions, fresh, context);
  // Subset-026 5.8.4.1 e) and f)
  override.end();
}

/** Subset-026 3.8.6 */
function takeShortening(functions: Functions, { T_TRAIN }: TrackMessage<9>, context: Context): void {
  const { description, supervision, rbc } = functions;
  const packet = packetOf(context, 15);
  const proposed = packet && authorityOf(packet, context);
  if (!proposed || !description.wouldCover(furthestM(proposed.end), [], context)) return;
  const granted = supervision.canShortenTo(proposed.end, areasOf(packetOf(context, 80), context));
  if (granted) storeAuthority(functions, proposed, context);
  rbc.report({ NID_MESSAGE: granted ? 137 : 138, T_TRAIN_REF: T_TRAIN });
}

/** Subset-026 4.6.3 [49] and [54], 5.8.3.1.3 and 5.8.4.1 d) */
function takeStopOrder(functions: Functions, condition: 49 | 54, { group }: Context): void {
  const { override, staffResponsible, modes } = functions;
  const listed = condition === 54 && group !== undefined && staffResponsible.groups?.includes(group.id);
  const mayPass = listed && factsOfX(operatedVersionX(functions)).passesListedGroupsInSr;
  if (!override.active && !mayPass) modes.raise(condition);
  override.end();
  override.forgetFormerEnd();
}

/** Subset-026 4.8.4 [9] and 4.4.19.1.4.2 */
function takeLssmaOrder(
  { status, modeProfile, lssma }: Functions,
  packet: TrackPacket<180>,
  context: Context,
): void {
  const entering = modeProfile.required?.mode === 'LS' && packetOf(context, 80) !== undefined;
  const timeS = context.buffered ? status.nowS : context.timeS;
  if (status.mode === 'LS' || entering) lssma.accept(packet, { ...context, timeS });
}

type Takers<Id extends number, ById extends Record<Id, unknown>> = {
  readonly [N in Id]?: (functions: Functions, information: ById[N], context: Context) => unknown;
};
type PacketId = TrackPacket['NID_PACKET'];
type MessageId = TrackMessage['NID_MESSAGE'];
type Packets = { [N in PacketId]: TrackPacket<N> };
type Messages = { [N in MessageId]: TrackMessage<N> };

const PACKETS: Takers<PacketId, Packets> = {
  2: ({ values }, { M_VERSION }) =>
    isCompatible(M_VERSION) && (values.baliseVersionX = versionXOf(M_VERSION)),
  3: (on, packet, context) => on.values.accept(packet, context, operatedVersionX(on)),
  5: ({ linking }, packet, context) => linking.accept(packet, context),
  6: ({ covers }, packet) => covers.order(packet),
  12: takeAuthority,
  15: takeAuthority,
  16: ({ authority }, { L_SECTION, Q_SCALE }, { group, originM }) =>
    group?.repositions && authority.reposition(originM + toMetres(L_SECTION, Q_SCALE)),
  21: ({ description }, packet, context) => description.acceptGradients(packet, context),
  27: ({ description }, packet, context) => description.acceptSpeeds(packet, context),
  41: ({ levels }, packet, context) => levels.acceptOrder(packet, context),
  42: ({ rbc }, packet) => rbc.acceptOrder(packet),
  44: ({ stm }, { NID_XUSER, NID_NTC }) => stm.takeUserData({ NID_XUSER, NID_NTC }),
  46: ({ levels }, packet, context) => levels.acceptConditionalOrder(packet, context),
  51: ({ description }, packet, context) => description.acceptAxleLoads(packet, context),
  52: ({ description }, packet, context) => description.acceptBrakingDistances(packet, context),
  57: ({ requests }, packet) => requests.accept(packet),
  58: ({ reports }, packet, context) => reports.accept(packet, context),
  64: ({ restrictions }) => (restrictions.inhibited = true),
  65: ({ restrictions }, packet, context) => restrictions.accept(packet, context),
  66: ({ restrictions }, { NID_TSR }) => restrictions.revoke(NID_TSR),
  68: ({ conditions }, packet, context) => conditions.accept(packet, context),
  70: ({ suitability }, packet, context) => suitability.accept(packet, context),
  71: ({ adhesion }, packet, context) => adhesion.accept(packet, context),
  72: ({ texts }, packet, context) => texts.accept(packet, context),
  76: ({ texts }, packet, context) => texts.accept(packet, context),
  88: ({ crossings }, packet, context) => crossings.accept(packet, context),
  90: ({ requests }, packet, { country }) =>
    groupIds([packet], country).map((id) => requests.requestUpToBorder(id)),
  132: (on, { Q_ASPECT }, context) => Q_ASPECT === 0 && takeStopOrder(on, 49, context),
  133: ({ infill }, packet, context) => infill.acceptArea(packet, context),
  137: (on, { Q_SRSTOP }, context) => Q_SRSTOP === 0 && takeStopOrder(on, 54, context),
  138: ({ reversing }, packet, context) => reversing.acceptArea(packet, context),
  139: ({ reversing }, packet) => reversing.acceptLimits(packet),
  140: ({ trainData }, { NID_OPERATIONAL }) => (trainData.number = NID_OPERATIONAL),
  141: ({ restrictions }, packet) => restrictions.acceptDefaultGradient(packet),
  143: ({ infill }, packet) => infill.acceptNeighbour(packet),
  180: takeLssmaOrder,
  181: ({ lssma }) => (lssma.marker = true),
  254: ({ notices }) => notices.show('trackside malfunction'),
};

const MESSAGES: Takers<MessageId, Messages> = {
  2: ({ staffResponsible, start, requests }, { D_SR, Q_SCALE }, context) => {
    staffResponsible.authorise(distanceOrInfinityM(D_SR, Q_SCALE), listedGroups(context, 63));
    start.authoriseSr();
    requests.answered();
  },
  6: ({ modes, rbc }) => {
    modes.tripExitRecognised = true;
    rbc.answered('recognition of trip exit');
  },
  8: ({ dataReports }, { T_TRAIN_REF }) => dataReports.acknowledge(T_TRAIN_REF),
  9: takeShortening,
  15: (on, { NID_EM, D_EMERGENCYSTOP, Q_SCALE }, { originM, buffered }) => {
    const stopM = originM + toMetres(D_EMERGENCYSTOP, Q_SCALE);
    // Subset-026 4.8.5.7
    const { minSafeFrontM } = buffered ?? on.position;
    if (on.emergencyStops.acceptConditional(NID_EM, stopM, minSafeFrontM)) deleteBeyond(on, stopM);
  },
  16: ({ emergencyStops }, { NID_EM }) => emergencyStops.acceptUnconditional(NID_EM),
  18: ({ emergencyStops }, { NID_EM }) => emergencyStops.revoke(NID_EM),
  27: ({ shunting }, { T_TRAIN_REF }) => shunting.refuse(T_TRAIN_REF),
  28: ({ shunting }, { T_TRAIN_REF }, context) => shunting.authorise(T_TRAIN_REF, listedGroups(context, 49)),
  34: ({ trackAheadFree }, message, context) => trackAheadFree.accept(message, context),
  40: ({ mission }) => mission.positionChecked('rejected'),
  41: ({ mission }) => mission.positionChecked('accepted'),
  43: ({ mission }) => mission.positionChecked('confirmed'),
  45: ({ position }, { NID_LRBG, Q_ORIENTATION }) => position.assignOrientation(NID_LRBG, Q_ORIENTATION),
};

export function takePacket<N extends PacketId>(
  functions: Functions,
  packet: Packets[N] & { NID_PACKET: N },
  context: Context,
): void {
  const id: N = packet.NID_PACKET;
  PACKETS[id]?.(functions, packet, context);
  functions.supervision.invalidate();
}

export function takeMessage<N extends MessageId>(
  functions: Functions,
  message: Messages[N] & { NID_MESSAGE: N },
  context: Context,
): void {
  const id: N = message.NID_MESSAGE;
  const take = MESSAGES[id];
  if (!take) return;
  take(functions, message, context);
  functions.supervision.invalidate();
}
