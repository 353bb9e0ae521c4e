// The Italian for the names that features give to their events, such as "the short MA". They have no article, because
// they stand between quotation marks as labels.
import { glossary, type Wording } from './wording.js';

const LABELS = glossary(`
start = inizio della prova
MA = MA
long MA = MA lunga
longest MA = MA massima
short MA = MA ridotta
repeated MA = MA ripetuta
renewed MA = MA rinnovata
agreed MA = MA concordata
entry MA = MA di ingresso
exit MA = MA di uscita
on-sight MA = MA in OS
MA on sight = MA in OS
MA to the block signal = MA al segnale di linea
MA to the home signal = MA al segnale di protezione
MA to the starting signal = MA al segnale di partenza
MA to the signal = MA al segnale
MA to the crossing = MA al PL
MA to the border = MA al confine
MA at the stand = MA a treno fermo
MA without overlap = MA senza overlap
extension = estensione
reduction = riduzione
infill = infill
end of infill = fine dell'infill
short infill = infill ridotto
longer infill = infill esteso
earlier infill = infill precedente
last infill = ultimo infill
restored infill = infill ripristinato
departure infill = infill di partenza
infill at stop = infill a via impedita
infill on sight = infill in OS
request = richiesta
request for OS = richiesta di OS
mode request = richiesta di modo
level request = richiesta di livello
acknowledgement = riconoscimento
driver's acknowledgement = riconoscimento dell'AdC
version's acknowledgement = ACK della versione
parameters' acknowledgement = ACK dei parametri
MA's acknowledgement = ACK della MA
train data's acknowledgement = ACK dei dati treno
announcement's acknowledgement = ACK dell'annuncio
answer = risposta
refusal = rifiuto
grant = consenso
acceptance = accettazione
data's acceptance = accettazione dei dati
confirmation = conferma
recognition = presa d'atto
revocation = revoca
cancellation = annullamento
announcement = annuncio
authorisation = autorizzazione
default = informazione di default
command = comando
emergency command = comando di soccorso
order = ordine
report = Position Report
next report = Position Report successivo
report on the way = Position Report in marcia
report in the window = Position Report in finestra
report from outside = Position Report fuori area
report past the junction = Position Report oltre il bivio
position = posizione
location = localizzazione
number = numero treno
number's entry = inserimento del numero
data's entry = inserimento dei dati
train data = dati treno
parameters = parametri
national values = valori nazionali
version = versione
session = sessione
initiation = apertura della sessione
call = chiamata
connection = connessione
termination = chiusura della sessione
start of mission = SoM
end of mission = EoM
signal = segnale
main signal = segnale principale
home signal = segnale di protezione
border = confine
limit = limite
group = PI
last group = ultimo PI
next group = PI successivo
line group = PI di linea
speed group = PI di velocità
border group = PI di confine
covered group = PI coperto
connection group = PI di connessione
announcement group = PI di annuncio
group past the junction = PI oltre il bivio
stop marker = PI di arresto in SR
repositioning = riposizionamento
route = itinerario
departure route = itinerario di partenza
occupation = occupazione
repair = ripristino
opening = apertura
closing = chiusura
activation = attivazione
selection = selezione
override = Override
restriction = rallentamento
stop = emergenza
conditional stop = emergenza condizionata
unconditional stop = emergenza incondizionata
trip = Train Trip
text = testo
display = visualizzazione
symbol = icona
planning = pianificazione
update = aggiornamento
speeds = velocità mostrate
ceiling = tetto di velocità
distance = distanza
offer = proposta
offer of OS = proposta di OS
mode = modo
national mode = modo nazionale
change = transizione
change of mode = cambio di modo
move = movimento
run = marcia
departure = partenza
restart = ripartenza
approach = avvicinamento
arrival = arrivo
entry = ingresso
braking = frenatura
brake = freno
slowing = rallentamento
stand = arresto
test = prova
start in SR = partenza in SR
`);

const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** It is undefined for a name that we do not know, such as one of a user's own feature. */
export function italianLabel(name: string): string | undefined {
  const bare = name.replace(/^the /, '');
  if (LABELS.has(bare) || bare.startsWith('PI ')) return LABELS.get(bare) ?? bare;
  const [, ordinal = '', counted] = /^(first|second|third|fourth) (.+)$/.exec(bare) ?? [];
  const [, noun = counted, word, where] = /^(.+?) (to|in) (\w*[A-Z]\w*|level \w+)$/.exec(bare) ?? [];
  const [, group] = /^group (\w+)$/.exec(bare) ?? [];
  if (group !== undefined) return `PI ${group}`;
  const label = noun === undefined ? undefined : LABELS.get(noun);
  if (label === undefined) return undefined;
  if (where === undefined) return `${label} n. ${ORDINALS.indexOf(ordinal) + 1}`;
  return `${label} ${word === 'to' ? 'fino a' : 'in'} ${where.replace('level', 'livello')}`;
}

/** The name of an event, in the quotation marks of the language. */
export const labelText = (name: string, { language }: Wording): string =>
  language === 'it' ? `«${italianLabel(name) ?? name}»` : `"${name}"`;
