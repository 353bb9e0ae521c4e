// The sentence for each rule, in each language. The Italian has RFI's terms: SSB, SST, PI and AdC.
import type { Words } from '../../trace/language.js';
import type { DepartureId, RuleId } from '../rules.js';
import { DEPARTURE_WORDS } from './departures.js';

export const FINDINGS: Record<RuleId | DepartureId, Words> = {
  'train-unreadable': {
    en: 'Message {message} of the on-board cannot be decoded: the fault is at {variable}.',
    it: "Il messaggio {message} del SSB non è decodificabile: l'errore è in {variable}.",
  },
  'train-spare-value': {
    en: 'Message {message} of the on-board has the spare value {value} in {variable}.',
    it: 'Il messaggio {message} del SSB ha in {variable} il valore non assegnato {value}.',
  },
  'train-packets': {
    en: 'In message {message} of the on-board, packet {packet} {problem:term}.',
    it: 'Nel messaggio {message} del SSB, il pacchetto {packet} {problem:term}.',
  },
  'track-unreadable': {
    en: "The trackside's {carrier:term} {id} cannot be decoded: the fault is at {variable}.",
    it: "Il {carrier:term} {id} del SST non è decodificabile: l'errore è in {variable}.",
  },
  'track-spare-value': {
    en: "The trackside's {carrier:term} {id} has the spare value {value} in {variable}.",
    it: 'Il {carrier:term} {id} del SST ha in {variable} il valore non assegnato {value}.',
  },
  'track-packets': {
    en: "In the trackside's {carrier:term} {id}, packet {packet} {problem:term}.",
    it: 'Nel {carrier:term} {id} del SST, il pacchetto {packet} {problem:term}.',
  },
  't-train-increases': {
    en: 'Message {message} has T_TRAIN {seen}, which is not later than the {before} of the message before it.',
    it: 'Il messaggio {message} ha T_TRAIN {seen}, che non è successivo al {before} del messaggio precedente.',
  },
  't-train-rate': {
    en: "T_TRAIN advanced by {trainS} s while the log's clock advanced by {logS} s.",
    it: "T_TRAIN è avanzato di {trainS} s mentre l'orologio del log è avanzato di {logS} s.",
  },
  'engine-identity': {
    en: 'Message {message} has NID_ENGINE {seen}, but the on-board began with {first}.',
    it: 'Il messaggio {message} ha NID_ENGINE {seen}, ma il SSB aveva iniziato con {first}.',
  },
  'session-established': {
    en: 'The on-board answered message 32 with neither message 159 nor 154 within {limitS} s.',
    it: 'Il SSB non ha risposto al messaggio 32 né con il 159 né con il 154 entro {limitS} s.',
  },
  'talks-before-session': {
    en: 'The on-board sent message {message} before the session was established.',
    it: 'Il SSB ha inviato il messaggio {message} prima che la sessione fosse stabilita.',
  },
  'session-ordered': {
    en: 'A balise group ordered a session, and the on-board did not call the RBC within {limitS} s.',
    it: "Un PI ha ordinato una sessione e il SSB non ha chiamato l'RBC entro {limitS} s.",
  },
  'termination-ordered': {
    en: 'The RBC ordered the end of the session, and no message 156 came within {limitS} s.',
    it: "L'RBC ha ordinato la chiusura della sessione e il messaggio 156 non è arrivato entro {limitS} s.",
  },
  'talks-after-termination': {
    en: 'The on-board sent message {message} after it had ended the session with message 156.',
    it: 'Il SSB ha inviato il messaggio {message} dopo aver chiuso la sessione con il messaggio 156.',
  },
  'release-too-soon': {
    en: 'The on-board released the connection {afterS} s after message 156, without waiting for message 39.',
    it: 'Il SSB ha rilasciato la connessione {afterS} s dopo il messaggio 156, senza attendere il messaggio 39.',
  },
  'ack-missing': {
    en: 'Message {message} with T_TRAIN {T_TRAIN} asked for an acknowledgement, and none came within {limitS} s.',
    it: 'Il messaggio {message} con T_TRAIN {T_TRAIN} chiedeva un riconoscimento, che non è arrivato entro {limitS} s.',
  },
  'ack-unrequested': {
    en: 'Message 146 acknowledges T_TRAIN {T_TRAIN}, but no message with that stamp was waiting for an acknowledgement.',
    it: 'Il messaggio 146 riconosce il T_TRAIN {T_TRAIN}, ma nessun messaggio con quel valore attendeva un riconoscimento.',
  },
  'start-of-mission-status': {
    en: 'In message 157, Q_STATUS {Q_STATUS} does not fit NID_LRBG {NID_LRBG}: both must be unknown, or neither.',
    it: 'Nel messaggio 157, Q_STATUS {Q_STATUS} non è coerente con NID_LRBG {NID_LRBG}: devono essere sconosciuti entrambi o nessuno.',
  },
  'end-of-mission': {
    en: 'The mission ended in mode {mode}, and the on-board sent no message 150.',
    it: 'La missione è terminata in modo {mode} e il SSB non ha inviato il messaggio 150.',
  },
  'report-cycle': {
    en: 'No cyclic position report came for {waitedS} s, though T_CYCLOC is {cycleS} s.',
    it: 'Nessun Position Report ciclico è arrivato per {waitedS} s, benché T_CYCLOC sia {cycleS} s.',
  },
  'report-distance': {
    en: 'The train ran {runM} m without a position report, though D_CYCLOC is {cycleM} m.',
    it: 'Il treno ha percorso {runM} m senza Position Report, benché D_CYCLOC sia {cycleM} m.',
  },
  'report-at-group': {
    en: 'The RBC asked for a report at every balise group, and none came within {limitS} s of group {group}.',
    it: "L'RBC ha chiesto un Position Report a ogni PI, e nessuno è arrivato entro {limitS} s dal PI {group}.",
  },
  'report-at-standstill': {
    en: 'The train came to a stand, and no report with speed 0 came within {limitS} s.',
    it: 'Il treno si è fermato e nessun Position Report con velocità 0 è arrivato entro {limitS} s.',
  },
  'report-of-mode': {
    en: 'The mode changed from {from} to {to}, and this was not reported within {limitS} s.',
    it: 'Il modo è passato da {from} a {to} e ciò non è stato riportato entro {limitS} s.',
  },
  'report-of-level': {
    en: 'The level changed from {from} to {to}, and this was not reported within {limitS} s.',
    it: 'Il livello è passato da {from} a {to} e ciò non è stato riportato entro {limitS} s.',
  },
  'report-of-rear': {
    en: 'The min safe rear end left the level {level} area, and this was not reported. The train was already {beyondM} m further on.',
    it: "Il min safe rear end ha lasciato l'area di livello {level} e ciò non è stato riportato. Il treno era già {beyondM} m più avanti.",
  },
  'report-of-session': {
    en: 'The session with the RBC was established, and no position report came within {limitS} s.',
    it: "La sessione con l'RBC è stata stabilita e nessun Position Report è arrivato entro {limitS} s.",
  },
  'report-state': {
    en: 'A position report gives mode {mode} in level {level}, while the DMI shows {shownMode} in level {shownLevel}.',
    it: 'Un Position Report indica il modo {mode} in livello {level}, mentre il DMI mostra {shownMode} in livello {shownLevel}.',
  },
  'report-ntc': {
    en: 'A position report has NID_NTC {NID_NTC}, while the DMI shows the national system {shown}.',
    it: 'Un Position Report ha NID_NTC {NID_NTC}, mentre il DMI mostra il sistema nazionale {shown}.',
  },
  'report-integrity': {
    en: "A position report confirms the train's integrity with a safe length of {L_TRAININT} m. It must be at least {leastM} m.",
    it: "Un Position Report conferma l'integrità del treno con una lunghezza sicura di {L_TRAININT} m. Deve essere di almeno {leastM} m.",
  },
  'report-speed': {
    en: 'A position report gives {speedKmh} km/h, while the train ran at about {trueKmh} km/h.',
    it: 'Un Position Report indica {speedKmh} km/h, mentre il treno viaggiava a circa {trueKmh} km/h.',
  },
  'report-movement': {
    en: 'Two position reports lie {movedM} m and {spanS} s apart, which does not fit their speeds of {fromKmh} and {toKmh} km/h.',
    it: 'Due Position Report distano {movedM} m e {spanS} s, il che non è coerente con le loro velocità di {fromKmh} e {toKmh} km/h.',
  },
  'report-direction': {
    en: 'The front end went from {fromM} m to {toM} m beyond the LRBG, which does not fit Q_DIRTRAIN {Q_DIRTRAIN} with Q_DIRLRBG {Q_DIRLRBG}.',
    it: "La testa del treno è passata da {fromM} m a {toM} m oltre l'LRBG, il che non è coerente con Q_DIRTRAIN {Q_DIRTRAIN} e Q_DIRLRBG {Q_DIRLRBG}.",
  },
  'report-orientation': {
    en: 'A position report has Q_DIRLRBG {Q_DIRLRBG}, but the way in which the train passed group {group} gives {expected}.',
    it: 'Un Position Report ha Q_DIRLRBG {Q_DIRLRBG}, ma il verso in cui il treno ha superato il PI {group} dà {expected}.',
  },
  'report-position': {
    en: 'A report puts the front end {aheadM} m beyond group {group}. It was at about {trueM} m, outside the confidence interval.',
    it: "Un Position Report pone la testa del treno {aheadM} m oltre il PI {group}. Era a circa {trueM} m, fuori dall'intervallo di confidenza.",
  },
  'report-lrbg': {
    en: 'The train has passed the linked group {group}, but its report still refers to group {reported}.',
    it: 'Il treno ha superato il PI in appuntamento {group}, ma il Position Report si riferisce ancora al PI {reported}.',
  },
  'doubt-too-small': {
    en: 'L_DOUBTOVER is {overM} m and L_DOUBTUNDER {underM} m, but the position of group {group} alone is uncertain by at least {limitM} m.',
    it: 'L_DOUBTOVER è {overM} m e L_DOUBTUNDER {underM} m, ma la sola posizione del PI {group} è incerta di almeno {limitM} m.',
  },
  'doubt-too-large': {
    en: 'L_DOUBTOVER is {overM} m and L_DOUBTUNDER {underM} m, but at this distance from group {group} at most {limitM} m is allowed.',
    it: 'L_DOUBTOVER è {overM} m e L_DOUBTUNDER {underM} m, ma a questa distanza dal PI {group} sono ammessi al più {limitM} m.',
  },
  'request-on-start': {
    en: 'The driver selected Start, and no MA request came within {limitS} s.',
    it: "L'AdC ha selezionato Start e nessuna richiesta di MA è arrivata entro {limitS} s.",
  },
  'request-repeated': {
    en: 'An MA request had no answer for {waitedS} s and was not repeated, though T_CYCRQST is {cycleS} s.',
    it: 'Una richiesta di MA è rimasta senza risposta per {waitedS} s e non è stata ripetuta, benché T_CYCRQST sia {cycleS} s.',
  },
  'request-too-soon': {
    en: 'An MA request was repeated after {afterS} s, though T_CYCRQST is {cycleS}.',
    it: 'Una richiesta di MA è stata ripetuta dopo {afterS} s, benché T_CYCRQST sia {cycleS}.',
  },
  'request-reason': {
    en: 'An MA request in mode {mode} has Q_MARQSTREASON {Q_MARQSTREASON}, which cannot be its reason.',
    it: 'Una richiesta di MA in modo {mode} ha Q_MARQSTREASON {Q_MARQSTREASON}, che non può esserne il motivo.',
  },
  'train-data-sent': {
    en: 'The on-board had valid train data and a session, and sent no message 129 within {limitS} s.',
    it: 'Il SSB aveva dati treno validi e una sessione, e non ha inviato il messaggio 129 entro {limitS} s.',
  },
  'train-data-validated': {
    en: 'The on-board used the train data of the last mission, though the driver had not validated them again.',
    it: "Il SSB ha usato i dati treno della missione precedente, benché l'AdC non li avesse convalidati di nuovo.",
  },
  'train-length': {
    en: 'Packet 11 has L_TRAIN {L_TRAIN} m, but the train is {lengthM} m long.',
    it: 'Il pacchetto 11 ha L_TRAIN {L_TRAIN} m, ma il treno è lungo {lengthM} m.',
  },
  'train-number': {
    en: 'The on-board sent the train number {seen}, but the driver entered {entered}.',
    it: "Il SSB ha inviato il numero treno {seen}, ma l'AdC ha inserito {entered}.",
  },
  'driver-reported': {
    en: 'An action of the driver called for message {message}, and the on-board did not send it.',
    it: "Un'azione dell'AdC richiedeva il messaggio {message} e il SSB non lo ha inviato.",
  },
  'stop-acknowledged': {
    en: 'The emergency stop with NID_EM {NID_EM} (message {message}) got no message 147 within {limitS} s.',
    it: "L'arresto di emergenza con NID_EM {NID_EM} (messaggio {message}) non ha ricevuto il messaggio 147 entro {limitS} s.",
  },
  'stop-answer': {
    en: 'Message 147 answers message {message} with Q_EMERGENCYSTOP {Q_EMERGENCYSTOP}, but it should say that the stop is {expected:term}.',
    it: "Il messaggio 147 risponde al messaggio {message} con Q_EMERGENCYSTOP {Q_EMERGENCYSTOP}, ma dovrebbe indicare che l'arresto è {expected:term}.",
  },
  'stop-trips': {
    en: 'An unconditional emergency stop came in mode {mode}, and the train was not tripped.',
    it: 'Un arresto di emergenza incondizionato è arrivato in modo {mode} e il SSB non è passato in TR.',
  },
  'shortening-answered': {
    en: 'The request to shorten the MA with T_TRAIN {T_TRAIN} got neither message 137 nor 138 within {limitS} s.',
    it: 'La richiesta di accorciamento della MA con T_TRAIN {T_TRAIN} non ha ricevuto né il messaggio 137 né il 138 entro {limitS} s.',
  },
  'answer-unasked': {
    en: 'The on-board sent message {message}, but the log has nothing that it answers.',
    it: 'Il SSB ha inviato il messaggio {message}, ma il log non contiene nulla a cui esso risponda.',
  },
  'end-of-authority-trips': {
    en: 'The min safe front end is {passedM} m beyond the end of authority, and the mode is still {mode}.',
    it: 'Il min safe front end è {passedM} m oltre la fine della MA e il modo è ancora {mode}.',
  },
  'contact-reaction': {
    en: 'The RBC was silent for longer than T_NVCONTACT, which is {limitS} s, and the on-board did not brake.',
    it: "L'RBC è rimasto in silenzio oltre T_NVCONTACT, che è {limitS} s, e il SSB non ha frenato.",
  },
  'mode-transition': {
    en: 'The mode changed from {from} to {to}. The standard has no such transition.',
    it: 'Il modo è passato da {from} a {to}. La norma non prevede questa transizione.',
  },
  'mode-in-level': {
    en: 'The on-board gives mode {mode} in level {level}, where that mode does not exist.',
    it: 'Il SSB indica il modo {mode} in livello {level}, in cui quel modo non esiste.',
  },
  'mode-condition': {
    en: 'The mode changed from {from} to {to} without the authority, order or action of the driver that this needs.',
    it: "Il modo è passato da {from} a {to} senza l'autorizzazione, l'ordine o l'azione dell'AdC necessari.",
  },
  'mode-at-standstill': {
    en: 'The mode changed from {from} to {to} at {speedKmh} km/h, though the train must stand for that.',
    it: 'Il modo è passato da {from} a {to} a {speedKmh} km/h, benché il treno debba essere fermo.',
  },
  'level-condition': {
    en: 'The level changed from {from} to {to}, though the trackside had not ordered it and the driver had not selected it.',
    it: "Il livello è passato da {from} a {to}, senza ordine del SST e senza selezione dell'AdC.",
  },
  'mode-acknowledgement': {
    en: 'The on-board entered mode {mode} and did not ask the driver to acknowledge it.',
    it: "Il SSB è entrato in modo {mode} senza chiedere il riconoscimento all'AdC.",
  },
  'level-acknowledgement': {
    en: 'The level changed from {from} to {to}, and the driver was not asked to acknowledge it.',
    it: "Il livello è passato da {from} a {to} senza richiesta di riconoscimento all'AdC.",
  },
  'trip-acknowledgement': {
    en: 'The driver was asked to acknowledge the trip while the train still ran at {speedKmh} km/h.',
    it: "Il riconoscimento del train trip è stato chiesto all'AdC con il treno ancora a {speedKmh} km/h.",
  },
  'trip-reason': {
    en: 'The train was tripped, and the DMI did not show why.',
    it: 'Il SSB è passato in TR e il DMI non ne ha mostrato il motivo.',
  },
  'override-speed': {
    en: 'The override began at {speedKmh} km/h, though V_NVALLOWOVTRP is {limitKmh} km/h.',
    it: "L'override è iniziato a {speedKmh} km/h, benché V_NVALLOWOVTRP sia {limitKmh} km/h.",
  },
  'override-ends': {
    en: 'The override was still active after {forS} s and {runM} m, though it is limited to {limitS} s and {limitM} m.',
    it: "L'override era ancora attivo dopo {forS} s e {runM} m, benché sia limitato a {limitS} s e {limitM} m.",
  },
  'brake-cause': {
    en: 'The on-board commanded the {brake:term} in mode {mode} at {speedKmh} km/h, and the log shows no cause for it.',
    it: 'Il SSB ha comandato la {brake:term} in modo {mode} a {speedKmh} km/h, e il log non ne mostra la causa.',
  },
  'trip-cause': {
    en: 'The train was tripped in mode {from}, and the log shows no cause for it.',
    it: 'Il SSB è passato da {from} a TR, e il log non ne mostra la causa.',
  },
  'balise-error-cause': {
    en: 'The DMI shows a balise read error in mode {mode}, but the group was whole and consistent, and no linking was in use.',
    it: 'Il DMI mostra un errore di lettura boe in modo {mode}, ma il PI era completo e coerente, e il linking non era in uso.',
  },
  'trip-brake': {
    en: 'The on-board is in mode TR, and does not command the emergency brake.',
    it: 'Il SSB è in modo TR e non comanda la frenatura di emergenza.',
  },
  'acknowledgement-brake': {
    en: 'The driver did not acknowledge the change to {what} within 5 s, and the on-board did not brake.',
    it: "L'AdC non ha riconosciuto il passaggio a {what} entro 5 s e il SSB non ha frenato.",
  },
  'overspeed-brake': {
    en: 'The train ran at {speedKmh} km/h where {limitKmh} km/h was permitted. An intervention was due, and no brake was commanded.',
    it: "Il treno viaggiava a {speedKmh} km/h con {limitKmh} km/h consentiti. L'intervento era dovuto e nessuna frenatura è stata comandata.",
  },
  'overspeed-shown': {
    en: 'The train ran at {speedKmh} km/h in mode {mode}, where at most {limitKmh} km/h is permitted, and the DMI showed no overspeed.',
    it: 'Il treno viaggiava a {speedKmh} km/h in modo {mode}, dove sono ammessi al più {limitKmh} km/h, e il DMI non ha segnalato il superamento.',
  },
  'intervention-ends': {
    en: 'The speed had fallen to {speedKmh} km/h, so the intervention had to end, but the on-board kept the {brake:term} on.',
    it: "La velocità era scesa a {speedKmh} km/h, quindi l'intervento doveva terminare, ma il SSB ha mantenuto la {brake:term}.",
  },
  'mode-speed': {
    en: 'The DMI permits {permittedKmh} km/h in mode {mode}, but the trackside allows at most {limitKmh} km/h in that mode.',
    it: 'Il DMI consente {permittedKmh} km/h in modo {mode}, ma il SST ammette al più {limitKmh} km/h in quel modo.',
  },
  'movement-brake': {
    en: 'In mode {mode} the train moved {movedM} m in a direction in which {limitM} m is allowed, and the on-board did not brake.',
    it: 'In modo {mode} il treno si è mosso di {movedM} m in un verso in cui sono ammessi {limitM} m, e il SSB non ha frenato.',
  },
  'emergency-release': {
    en: 'The emergency brake was released at {speedKmh} km/h, though Q_NVEMRRLS allows that only at standstill.',
    it: 'La frenatura di emergenza è stata rilasciata a {speedKmh} km/h, benché Q_NVEMRRLS lo consenta solo a treno fermo.',
  },
  'brake-shown': {
    en: 'The on-board commands a brake, and the DMI does not show it.',
    it: 'Il SSB comanda una frenatura e il DMI non la mostra.',
  },
  'stop-brake-time': {
    en: 'The emergency brake did not follow an unconditional emergency stop within {limitS} s, with {radioS} s more allowed for the radio.',
    it: 'La frenatura di emergenza non ha seguito un arresto incondizionato entro {limitS} s, più {radioS} s concessi per la radio.',
  },
  'stop-display-time': {
    en: 'The DMI did not show the trip within {limitS} s of an unconditional emergency stop, with {radioS} s more allowed for the radio.',
    it: 'Il DMI non ha mostrato il train trip entro {limitS} s da un arresto incondizionato, più {radioS} s concessi per la radio.',
  },
  'balise-brake-time': {
    en: 'A balise group ordered the train to stop, and the emergency brake did not follow within {limitS} s.',
    it: "Un PI ha ordinato l'arresto del treno e la frenatura di emergenza non è seguita entro {limitS} s.",
  },
  'balise-display-time': {
    en: 'A balise group ordered level {level} at once, and the DMI did not show it within {limitS} s.',
    it: 'Un PI ha ordinato il passaggio immediato al livello {level} e il DMI non lo ha mostrato entro {limitS} s.',
  },
  'authority-display-time': {
    en: 'The DMI showed mode FS {afterS} s after the MA. The limit is {limitS} s, with {radioS} s more allowed for the radio.',
    it: 'Il DMI ha mostrato il modo FS {afterS} s dopo la MA. Il limite è {limitS} s, più {radioS} s concessi per la radio.',
  },
  'desk-display-time': {
    en: "The desk was opened, and the DMI did not ask for the driver's identity within {limitS} s.",
    it: "Il banco è stato abilitato e il DMI non ha chiesto l'identificativo dell'AdC entro {limitS} s.",
  },
  'track-t-train-increases': {
    en: "The trackside's message {message} has T_TRAIN {seen}, which is not later than the {before} of the message before it.",
    it: 'Il messaggio {message} del SST ha T_TRAIN {seen}, che non è successivo al {before} del messaggio precedente.',
  },
  'track-t-train-ahead': {
    en: "The T_TRAIN of the trackside's message {message} is {aheadS} s ahead of the on-board's clock.",
    it: "Il T_TRAIN del messaggio {message} del SST è in anticipo di {aheadS} s sull'orologio del SSB.",
  },
  'track-answer': {
    en: 'The trackside did not answer message {message} with message {answers} within {limitS} s.',
    it: 'Il SST non ha risposto al messaggio {message} con il messaggio {answers} entro {limitS} s.',
  },
  'track-quotes': {
    en: "The trackside's message {message} refers to T_TRAIN {T_TRAIN}, which no request of the on-board had.",
    it: 'Il messaggio {message} del SST si riferisce al T_TRAIN {T_TRAIN}, che non compare in alcuna richiesta del SSB.',
  },
  'track-after-termination': {
    en: 'The trackside sent message {message} after it had acknowledged the end of the session.',
    it: 'Il SST ha inviato il messaggio {message} dopo aver riconosciuto la chiusura della sessione.',
  },
  'track-lrbg': {
    en: "The RBC's message {message} refers to group {group}, which the on-board had not reported.",
    it: "Il messaggio {message} dell'RBC si riferisce al PI {group}, che il SSB non aveva riportato.",
  },
  'authority-described': {
    en: 'The MA is {lengthM} m long, but packet {packet} describes only {endM} m.',
    it: 'La MA è lunga {lengthM} m, ma il pacchetto {packet} ne descrive solo {endM} m.',
  },
  'group-consistent': {
    en: 'The telegrams of group {group} do not agree in {variable}.',
    it: 'I telegrammi del PI {group} non concordano in {variable}.',
  },
  'message-length': {
    en: 'Message {message} has {bytes} bytes. The limit is {limit}.',
    it: 'Il messaggio {message} ha {bytes} byte. Il limite è {limit}.',
  },
  'list-length': {
    en: 'Packet {packet} has N_ITER {count}. The limit is {limit}.',
    it: 'Il pacchetto {packet} ha N_ITER {count}. Il limite è {limit}.',
  },
  'mode-profile': { en: 'A mode profile {problem:term}.', it: 'Un profilo di modo {problem:term}.' },
  'unlinked-announced': {
    en: 'Group {group} is marked as unlinked, but linking announces it, or it gives linking itself.',
    it: 'Il PI {group} è marcato come non in appuntamento, ma il linking lo annuncia, oppure trasmette esso stesso il linking.',
  },
  ...DEPARTURE_WORDS,
};
