# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: A virtual balise cover in a station in limited supervision
endM: 2600
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
signals:
  - { name: S1, atM: 700, kind: starting, lineside: true }
  - { name: S2, atM: 2200, kind: block, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 750 }
  - { name: TC1B, fromM: 950 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
baliseGroups:
  - { name: PIV, atM: 300, role: level 1 }
  - { name: PIW, atM: 450, role: level 1 }
  - { name: PIN, atM: 650, role: level 1 }
  - { name: PI1, atM: 695, role: level 1 }
  - { name: PI2, atM: 2195, role: level 1 }
level1:
  tasks:
    PIV: [cover order]
    PIW: [covered]
    PIN: [national values]
