# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Two level 2 stations with one section between them
endM: 5200
levels:
  - { fromM: 0, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 160 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: starting }
  - { name: SV2, atM: 2400, kind: home }
  - { name: SV3, atM: 3400, kind: starting }
  - { name: SV4, atM: 4800, kind: home }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050, pointsM: 1130 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2450 }
  - { name: TC2B, fromM: 2700, pointsM: 2750 }
  - { name: TC2C, fromM: 2900 }
  - { name: TC3, fromM: 3450, pointsM: 3530 }
  - { name: TC3B, fromM: 3650 }
  - { name: TC4, fromM: 4850 }
  - { name: TC4B, fromM: 5050 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 2150 }
  - { name: PI2, atM: 2400 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3400 }
  - { name: PI4A, atM: 4550 }
  - { name: PI4, atM: 4800 }
