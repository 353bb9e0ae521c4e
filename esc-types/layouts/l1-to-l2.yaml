# A representative layout of our own, not one of RFI's. docs/reference/trackside-level-1.md describes it.
title: From a station in limited supervision into level 2
endM: 4200
levels:
  - { fromM: 0, level: '1' }
  - { fromM: 2600, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 60 }
  - { fromM: 1100, speedKmh: 90 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1500, perMille: 2 }
signals:
  - { name: S1, atM: 400, kind: starting, lineside: true }
  - { name: SV2, atM: 2600, kind: entry, lineside: true }
  - { name: SV3, atM: 3800, kind: home }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 450 }
  - { name: TC1B, fromM: 650 }
  - { name: TC2, fromM: 2650 }
  - { name: TC2B, fromM: 2850 }
  - { name: TC3, fromM: 3850 }
  - { name: TC3B, fromM: 4050 }
baliseGroups:
  - { name: PI1, atM: 395, role: level 1 }
  - { name: PIC, atM: 550, role: connection }
  - { name: PIL, atM: 1100, role: level 1 }
  - { name: PIA1, atM: 1700, role: announcement }
  - { name: PIA0, atM: 1900, role: announcement }
  - { name: PI2, atM: 2600, role: entry border }
  - { name: PI3A, atM: 3550 }
  - { name: PI3, atM: 3800 }
level1:
  tasks:
    PIL: [description]
