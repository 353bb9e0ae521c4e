title: Lamezia Terme–Catanzaro Lido
extends: level-2
nationalValues:
  T_NVOVTRP: 60
level2:
  session:
    parameters:
      - { after: train data, packets: [57, 58, 3], ack: false }
  firstAuthority:
    anywhereAfterStart: true
  staffResponsible: { check: train number, refusedM: 1, reducedKmh: 10 }
  emergency:
    conditionalAt: [route]
  release: { first: authority, shortByM: 1, confirms: [granted] }
  shunting:
    ack: false
  entry:
    announcedBy: [connection group, authority]
    authorityFrom: connection
  exit:
    disconnect: { when: level has changed }
  texts:
    ready: &start { text: Selezionare START, confirm: true }
    staffResponsibleAllowed: *start
    staffResponsibleRefused: { text: Verifica SR negativa, confirm: true }
    restriction: { text: 'Rallentamento a V {speed} dal km {from} al km {to}', timeS: 120 }
