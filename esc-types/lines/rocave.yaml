title: Roccasecca–Avezzano
extends: alstom-baseline-3
level2:
  authority:
    stoppingPoints:
      home:
        dangerPoint: { shortByM: 10 }
      starting:
        dangerPoint: { shortByM: 10 }
      exit:
        dangerPoint: { at: joint, release: on board }
  entry:
    borderPacket: 41
  exit:
    cancel: { by: authority, ackM: 200 }
  texts:
    ready: &start { text: Selezionare START, confirm: true }
    staffResponsibleAllowed: *start
    staffResponsibleRefused: { text: Verifica SR negativa, confirm: true }
