# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: Departure with radio infill, over a planned speed restriction
endM: 4300
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: home, lineside: true }
  - { name: S2, atM: 1100, kind: starting, lineside: true }
  - { name: S3, atM: 2900, kind: block, lineside: true }
  - { name: S4, atM: 3900, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1150 }
  - { name: TC2B, fromM: 1350 }
  - { name: TC3, fromM: 2950 }
  - { name: TC3B, fromM: 3150 }
  - { name: TC4, fromM: 3950 }
  - { name: TC4B, fromM: 4150 }
baliseGroups:
  - { name: PIN, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PI2A, atM: 850, role: level 1 }
  - { name: PI2, atM: 1095, role: level 1 }
  - { name: PIT1, atM: 1200, role: level 1 }
  - { name: PIT2, atM: 1400, role: level 1 }
  - { name: PI3, atM: 2895, role: level 1 }
  - { name: PI4, atM: 3895, role: level 1 }
places:
  # The restriction's warning board.
  WARNING: 1500
level1:
  tasks:
    PIN: [national values]
    PI2A: [infill]
    PIT1: [restriction]
    PIT2: [restriction]
  restrictions:
    - { name: WORKS, fromM: 2000, toM: 2200, speedKmh: 30 }
