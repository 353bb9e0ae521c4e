title: Vicenza–Trieste/Villa Opicina
extends: radio-infill
systemVersion: '2.1'
level1:
  immediateOrder: now
  radioInfill: { announcesExit: true }
