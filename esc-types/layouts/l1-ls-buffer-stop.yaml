# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Arrival on a dead-end track in limited supervision
endM: 2000
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
  - { fromM: 1300, speedKmh: 30 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: block, lineside: true }
  - { name: S2, atM: 1300, kind: home, lineside: true }
  - { name: BUFFER, atM: 2000, kind: starting, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1350 }
  - { name: TC2B, fromM: 1550 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PI2, atM: 1295, role: level 1 }
  - { name: PIT1, atM: 1850, role: level 1 }
  - { name: PIT2, atM: 1950, role: level 1 }
level1:
  tasks:
    PIN: [national values]
    PIT1: [buffer stop]
    PIT2: [buffer stop]
  approximateEnds: { S2: 1940 }
  endsAtBufferStop: true
