# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Plain level 2 line
endM: 8600
levels:
  - { fromM: 0, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 160 }
  - { fromM: 7300, speedKmh: 140 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SV1, atM: 1000, kind: block }
  - { name: SV2, atM: 2200, kind: block }
  - { name: SV3, atM: 3400, kind: block }
  - { name: SV4, atM: 4600, kind: block }
  - { name: SV5, atM: 5800, kind: block }
  - { name: SV6, atM: 7000, kind: block }
  - { name: SV7, atM: 8200, kind: block }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TC1, fromM: 1050 }
  - { name: TC1B, fromM: 1250 }
  - { name: TC2, fromM: 2250 }
  - { name: TC2B, fromM: 2450 }
  - { name: TC3, fromM: 3450 }
  - { name: TC3B, fromM: 3650 }
  - { name: TC4, fromM: 4650 }
  - { name: TC4B, fromM: 4850 }
  - { name: TC5, fromM: 5850 }
  - { name: TC6, fromM: 7050 }
  - { name: TC6B, fromM: 7250 }
  - { name: TC7, fromM: 8250 }
  - { name: TC7B, fromM: 8450 }
baliseGroups:
  - { name: PI1A, atM: 750 }
  - { name: PI1, atM: 1000 }
  - { name: PI2A, atM: 1950 }
  - { name: PI2, atM: 2200 }
  - { name: PI3A, atM: 3150 }
  - { name: PI3, atM: 3400 }
  - { name: PI4A, atM: 4350 }
  - { name: PI4, atM: 4600 }
  - { name: PI5A, atM: 5550 }
  - { name: PI5, atM: 5800 }
  - { name: PI6A, atM: 6750 }
  - { name: PI6, atM: 7000 }
  - { name: PI7A, atM: 7950 }
  - { name: PI7, atM: 8200 }
