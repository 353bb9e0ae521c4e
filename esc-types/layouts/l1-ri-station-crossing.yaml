# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: A level crossing just beyond a home signal, with radio infill
endM: 2900
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: block, lineside: true }
  - { name: S2, atM: 1800, kind: home, lineside: true }
  - { name: S3, atM: 2500, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1850 }
  - { name: TC2B, fromM: 2050 }
  - { name: TC3, fromM: 2550 }
  - { name: TC3B, fromM: 2750 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PIA, atM: 1000, role: level 1 }
  - { name: PI2A, atM: 1650 }
  - { name: PI2, atM: 1795, role: level 1 }
  - { name: PI3, atM: 2495, role: level 1 }
crossings:
  - { name: LX1, fromM: 1815, toM: 1830 }
level1:
  tasks:
    PIN: [national values]
    PIA: [distant]
