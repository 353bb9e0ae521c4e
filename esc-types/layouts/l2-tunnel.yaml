# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Level 2 tunnel with escape points and a reversing area
endM: 8900
levels:
  - { fromM: 0, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 160 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 1200, perMille: 2 }
  - { fromM: 7500, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: block }
  - { name: SV2, atM: 2500, kind: block, escapePoint: true }
  - { name: SV3, atM: 4000, kind: block, escapePoint: true }
  - { name: SV4, atM: 5500, kind: block, escapePoint: true }
  - { name: SV5, atM: 7000, kind: block, escapePoint: true }
  - { name: SV6, atM: 8500, kind: block }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2550 }
  - { name: TC2B, fromM: 2750 }
  - { name: TC3, fromM: 4050 }
  - { name: TC3B, fromM: 4250 }
  - { name: TC4, fromM: 5550 }
  - { name: TC4B, fromM: 5750 }
  - { name: TC5, fromM: 7050 }
  - { name: TC5B, fromM: 7250 }
  - { name: TC6, fromM: 8550 }
  - { name: TC6B, fromM: 8750 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 2250 }
  - { name: PI2, atM: 2500 }
  - { name: PI3A, atM: 3750 }
  - { name: PI3, atM: 4000 }
  - { name: PI4A, atM: 5250 }
  - { name: PI4, atM: 5500 }
  - { name: PI5A, atM: 6750 }
  - { name: PI5, atM: 7000 }
  - { name: PI6A, atM: 8250 }
  - { name: PI6, atM: 8500 }
reversingAreas:
  - { name: RA1, fromM: 1100, toM: 7400, backToM: 400, speedKmh: 30 }
