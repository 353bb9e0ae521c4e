# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: A station in limited supervision, and the line on either side
endM: 5600
levels:
  - { fromM: 0, level: '1' }
speeds:
  - { fromM: 0, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: block, lineside: true }
  - { name: S2, atM: 1900, kind: home, lineside: true }
  - { name: S3, atM: 2700, kind: starting, lineside: true }
  - { name: S4, atM: 4200, kind: block, lineside: true }
  - { name: S5, atM: 5200, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 1950 }
  - { name: TC2B, fromM: 2150 }
  - { name: TC3, fromM: 2750 }
  - { name: TC3B, fromM: 2950 }
  - { name: TC4, fromM: 4250 }
  - { name: TC4B, fromM: 4450 }
  - { name: TC5, fromM: 5250 }
  - { name: TC5B, fromM: 5450 }
baliseGroups:
  - { name: PIN1, atM: 350, role: level 1 }
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PIA, atM: 1100, role: level 1 }
  - { name: PIN2, atM: 1850, role: level 1 }
  - { name: PI2, atM: 1895, role: level 1 }
  - { name: PIN3, atM: 2450, role: level 1 }
  - { name: PI3, atM: 2695, role: level 1 }
  - { name: PISH, atM: 2800, role: level 1 }
  - { name: PIL, atM: 2950, role: level 1 }
  - { name: PI4, atM: 4195, role: level 1 }
  - { name: PI5, atM: 5195, role: level 1 }
level1:
  tasks:
    PIN1: [national values]
    PIA: [infill]
    PIN2: [national values]
    PIN3: [national values]
    PISH: [shunting limit]
    PIL: [line]
