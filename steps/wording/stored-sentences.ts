// Stored English and its Italian. `stored.ts` explains the braces. The first entry that fits is used.

const table = (lines: string): [string, string][] =>
  lines
    .trim()
    .split('\n\n')
    .map((pair) => pair.split('\n') as [string, string]);

export const STORED_SENTENCES = table(`
Step {1}: {t2}
Step {1}: {t2}

Initial conditions: {t1}
Condizioni iniziali: {t1}

No step was checked.
Nessuno step è stato verificato.

not-reached
non raggiunto

unobserved
non osservato

The witness record waits for its log.
Il verbale di osservazione è in attesa del suo log.

{1} answered no to "{s2}".
{1} ha risposto no a «{s2}».

{1} answered no to "{s2}": {3}
{1} ha risposto no a «{s2}»: {3}

{1} saw otherwise.
{1} ha visto diversamente.

{1} saw otherwise: {2}
{1} ha visto diversamente: {2}

The log analysis found a cause in compatibility (§4.3.2).
L'analisi dei log ha individuato una causa di compatibilità (§4.3.2).

The log analysis found no cause in compatibility (§4.3.2).
L'analisi dei log non ha individuato cause di compatibilità (§4.3.2).

The log analysis found no cause in compatibility (§4.3.2). These steps were not judged: {1}.
L'analisi dei log non ha individuato cause di compatibilità (§4.3.2). Step non valutati: {1}.

{1} states that the test was attempted at {2}. {t3}
{1} dichiara che la prova è stata tentata ({2}). {t3}

Every step has passed, but {1} may be a failed attempt at this test. {2}
Tutti gli step sono superati, ma il log potrebbe contenere altrove un tentativo fallito di questa prova. Lo chiarisce un foglio delle corse, oppure "esc answer".

Not yet run: {1}.
Non ancora eseguito: {1}.

The run {1} has an open question.
L'esecuzione {1} ha una domanda aperta.

The attempt that passed was run before this one.
Il tentativo superato è stato eseguito prima di questo.

Another attempt has passed, but the logs do not show that it was run later; "esc date" states that.
Un altro tentativo è superato, ma dai log non risulta successivo; lo si dichiara con "esc date".

The run that passed is another check of the same attempt.
L'esecuzione superata è un'altra verifica dello stesso tentativo.

Its run does not count: {t1}.
La sua esecuzione non è valida: {t1}.

a simulated run is a rehearsal
un'esecuzione simulata è solo una prova preliminare

{1} has withdrawn it
{1} l'ha ritirata

its on-board had the injected fault "{1}"
nel suo SSB era stato introdotto il difetto "{1}"

a test of §7 counts only when run on the line
una prova del §7 vale solo se eseguita in linea

it is none of RFI's ESC tests
non è una delle prove ESC di RFI

obtained under revision {1}; revision {2} {3}, marked "(I)"
ottenuta con la revisione {1}; la revisione {2} ha modificato la prova, con l'indicazione "(I)"

obtained with {t1} "{2}", not "{3}"
ottenuta con {t1} "{2}" anziché "{3}"

vehicle
veicolo

generic application
applicazione generica

not named in the log
non indicato nel log

it belongs to an earlier campaign
appartiene a una campagna precedente

line {1} belongs to no ESC Type
la linea {1} non appartiene ad alcun ESC Type

the same log was later checked as {t1}
lo stesso log è stato poi verificato come {t1}

a witness has refuted the same attempt as {t1}
un testimone ha smentito lo stesso tentativo come {t1}

variant "{1}"
variante "{1}"

{t1}, and {t2}; "esc confirm" accepts it
{t1}, e {t2}; "esc confirm" la accetta

{t1}; "esc confirm" accepts it
{t1}; "esc confirm" la accetta

its log names the reference on-board of esc-check
il suo log indica il SSB di riferimento di esc-check

the rest of its log could not be searched for other attempts ({1})
non è stato possibile cercare altri tentativi nel resto del suo log ({1})

its log names the {t1} "{2}", not "{3}"
il suo log indica come {t1} "{2}" anziché "{3}"

on-board
SSB

system version
versione di sistema

line
linea

carried over from an earlier campaign, case {1} of §4.4
ripreso da una campagna precedente, caso {1} del §4.4

carried over from an earlier campaign, §4.4
ripreso da una campagna precedente, §4.4

equivalence code {1} of {2}
codice di equivalenza {1} di {2}

the same border, seen from its other side
lo stesso confine, percorso nell'altro senso

a line of the same kind, {1}
una linea dello stesso tipo, {1}

{1} is equivalent (§4.3.1)
{1} è equivalente (§4.3.1)

§{1}: owed only if the same on-board seeks both {2} and {3} or {4}
§{1}: dovuta solo se per lo stesso SSB si richiedono sia {2} sia {3} o {4}

{1} does not mark it for {2}, unlike the derived matrix
{1} non la prevede per {2}, a differenza della matrice derivata

What starts at {1} is taken for the preparation, since the test needs that {s2}; --to or --start makes it the attempt.
Ciò che inizia a questo istante ({1}) è considerato preparazione, perché la prova richiede questa condizione: {s2}. Con --to o --start diventa il tentativo.

The test needs that {s1}, and only the on-board's messages could show it: if that was not so, this is a log of another test.
La prova richiede questa condizione: {s1}. Solo i messaggi del SSB potevano mostrarla: se non era soddisfatta, il log è di un'altra prova.

Taken as variant "{1}", which fits the log best; name the variant to choose another.
Considerata come variante "{1}", la più aderente al log; per sceglierne un'altra occorre indicarla.

The matrix does not list {1} on line {2}; it is judged all the same.
La matrice non prevede {1} sulla linea {2}; la prova è comunque valutata.

The logs do not cover the same time. These channels are unobserved for a part of it: {1}.
I log non coprono lo stesso periodo. Per una parte di esso questi canali non sono osservati: {1}.

its times are moved by {1} s onto those of {2}; {3} message{4} in both count once
i suoi orari sono spostati di {1} s per allinearli a {2}; i messaggi presenti in entrambi ({3}) contano una volta sola

it lacks {1} message{2} of {3} (the first at {4}), which count all the same
vi mancano messaggi di {3} (in tutto {1}, il primo in {4}), che contano comunque

it has no messages, so its clock is taken to agree with that of {1}
non contiene messaggi, quindi il suo orologio è considerato allineato a quello di {1}

its times are moved by {1} s onto those of {2}, as the starts of {3} sessions show
i suoi orari sono spostati di {1} s per allinearli a {2}, in base all'inizio di {3} sessioni

the tests without a start are taken as not yet run ({1})
le prove senza orario di inizio sono considerate non ancora eseguite ({1})

it is read as Subset-027 {1} by its record {2}
è letto secondo il Subset-027 {1}, in base al suo record {2}

it was recorded on line {1}, and is judged for {2}
è stato registrato sulla linea {1} ed è valutato per {2}

it is in system version {1}, but line {2} has {3}
è nella versione di sistema {1}, ma la linea {2} ha la {3}

it is a simulated run, and stays one despite --environment
è un'esecuzione simulata, e tale resta nonostante --environment

only the first sheet with runs is read, and not "{1}"
viene letto solo il primo foglio con le corse, e non "{1}"

the times are bare numbers, taken as seconds; --time-unit says otherwise
i tempi sono semplici numeri, intesi come secondi; con --time-unit si indica un'altra unità

the newest row comes first, so the rows are read from the last
la riga più recente è la prima, quindi le righe sono lette dall'ultima

some rows stand a little out of order, and are taken by their time
alcune righe sono leggermente fuori ordine e vengono ordinate per orario

the train's places are the on-board's own estimates
le posizioni del treno sono quelle stimate dal SSB

the last record is cut short
l'ultimo record è troncato

it is read as Subset-027 {1}
è letto secondo il Subset-027 {1}

every message comes from the {1}, so the log may lack the other direction
tutti i messaggi provengono da {1}, quindi nel log potrebbe mancare l'altra direzione

What follows shows it.
Lo dimostra ciò che segue.

The table states none that a log could show.
La tabella non ne indica alcuna che un log possa mostrare.

The table's row is empty.
La riga della tabella è vuota.

The table excludes the step on {1}.
La tabella esclude lo step per il caso {1}.

It does not apply on {1}.
Non si applica al caso {1}.

The source does not show the DMI.
Il log non mostra il DMI.

The source does not show the brake commands.
Il log non mostra i comandi di frenatura.

The source does not show the safe connection.
Il log non mostra la connessione sicura.

The source does not show balise telegrams.
Il log non mostra i telegrammi dei PI.

The source does not show the train's movement.
Il log non mostra la marcia del treno.

The source does not show the trackside's state and displays.
Il log non mostra lo stato e le visualizzazioni del SST.

The log does not show that, before the test, {s1}.
Il log non mostra che, prima della prova, {s1}.

The log does not show that {s1}, and nothing that follows does.
Né il log né ciò che segue mostrano che {s1}.

The log does not show the test starting while {s1}.
Il log non mostra l'inizio della prova mentre {s1}.

The log does not show the test starting.
Il log non mostra l'inizio della prova.

line {1}
linea {1}

{1}: {t2}.
{1}: {t2}.
`);
