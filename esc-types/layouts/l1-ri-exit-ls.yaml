# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Exit from level 1 with radio infill into level NTC, by way of mode LS
endM: 4400
levels:
  - { fromM: 0, level: '1' }
  - { fromM: 3200, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 90 }
  # The infill of the last section brings a stop at S4, and a freight train must have room for it.
  - { fromM: 2100, speedKmh: 50 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: starting, lineside: true }
  - { name: S2, atM: 1300, kind: block, lineside: true }
  - { name: S3, atM: 2200, kind: block, lineside: true }
  - { name: S4, atM: 3200, kind: block, lineside: true }
  - { name: S5, atM: 4000, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1350 }
  - { name: TC2B, fromM: 1550 }
  - { name: TC3, fromM: 2250 }
  - { name: TC3B, fromM: 2450 }
  - { name: TC4, fromM: 3250 }
  - { name: TC4B, fromM: 3450 }
  - { name: TC5, fromM: 4050 }
  - { name: TC5B, fromM: 4250 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PI2, atM: 1295, role: level 1 }
  - { name: PI3, atM: 2195, role: level 1 }
  - { name: PI4A, atM: 3000 }
  - { name: PI4, atM: 3195, role: level 1 }
  - { name: PID, atM: 3400, role: level 1 }
level1:
  tasks:
    PIN: [national values]
    PI3: [announcement]
    PID: [disconnection]
  limitedSupervisionFrom: { signal: S4, ackM: 400 }
