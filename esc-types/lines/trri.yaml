title: Terni–Rieti
extends: level-2
level2:
  session:
    parameters:
      - { after: train data, packets: [57, 58], ack: true }
      - { after: train data, packets: [3], ack: true }
  authority:
    extendsOnRequest: true
  firstAuthority:
    anywhereAfterStart: true
  staffResponsible: { check: train number, reducedKmh: 10 }
  release:
    shortByM: 1
  shunting:
    stopsTrain: true
  entry:
    announcedBy: [message]
  exit:
    announcedBy: [message]
    cancel: { by: message, ackM: 200 }
  texts:
    ready: &start { text: Selezionare START, confirm: true }
    staffResponsibleAllowed: *start
    staffResponsibleRefused: { text: Verifica SR negativa, confirm: true }
