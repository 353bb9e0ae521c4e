# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Block signals with radio infill, a limit by axle load and a change of traction
endM: 6100
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 700, kind: block, lineside: true }
  - { name: S2, atM: 1700, kind: block, lineside: true }
  - { name: S3, atM: 2700, kind: block, lineside: true }
  - { name: S4, atM: 3700, kind: block, lineside: true }
  - { name: S5, atM: 4700, kind: block, lineside: true }
  - { name: S6, atM: 5700, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 750 }
  - { name: TC1B, fromM: 950 }
  - { name: TC2, fromM: 1750 }
  - { name: TC2B, fromM: 1950 }
  - { name: TC3, fromM: 2750 }
  - { name: TC3B, fromM: 2950 }
  - { name: TC4, fromM: 3750 }
  - { name: TC4B, fromM: 3950 }
  - { name: TC5, fromM: 4750 }
  - { name: TC5B, fromM: 4950 }
  - { name: TC6, fromM: 5750 }
  - { name: TC6B, fromM: 5950 }
baliseGroups:
  - { name: PIN1, atM: 650, role: level 1 }
  - { name: PI1, atM: 695, role: level 1 }
  - { name: PI2, atM: 1695, role: level 1 }
  - { name: PI3, atM: 2695, role: level 1 }
  - { name: PIN4, atM: 3650, role: level 1 }
  - { name: PI4, atM: 3695, role: level 1 }
  - { name: PI5, atM: 4695, role: level 1 }
  - { name: PI6, atM: 5695, role: level 1 }
level1:
  tasks:
    PIN1: [national values]
    PIN4: [national values]
  axleLoadLimits:
    - { name: BRIDGE, fromM: 1700, toM: 2900, M_AXLELOADCAT: 7, speedKmh: 60 }
  tractionChanges:
    - { atM: 5200, M_VOLTAGE: 1, NID_CTRACTION: 11 }
