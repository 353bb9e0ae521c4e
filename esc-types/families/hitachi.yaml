# What Hitachi's RBCs of both baselines share.
extends: level-2
level2:
  authority:
    extendsOnRequest: true
  onSight:
    needsOverride: nowhere
    granted: in window
    from: joint
    acknowledgedBefore: start
    continues: false
  emergency:
    unconditionalId: zero
  release: { first: authority, shortByM: 1, timerS: 30, confirms: [granted, refused] }
  texts:
    extendedInFullSupervision: { text: ESTENSIONE DELLA MA IN FS, from: window, timeS: 30 }
    extendedOnSight: { text: ESTENSIONE DELLA MA IN OS, from: window, timeS: 30 }
    restriction: { text: 'RALLENTAMENTO A {speed} KM/H', confirm: true }
    shuntingRefused: { text: RICHIESTA SHUNTING RIFIUTATA, important: true, confirm: true }
