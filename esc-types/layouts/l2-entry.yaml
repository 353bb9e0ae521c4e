# A representative layout of our own, not one of RFI's. docs/reference/trackside.md describes it.
title: Entry from level NTC into level 2, up to a station
endM: 9000
levels:
  - { fromM: 0, level: NTC, ntc: 11 }
  - { fromM: 4000, level: '2' }
speeds:
  - { fromM: 0, speedKmh: 100 }
  - { fromM: 4000, speedKmh: 160 }
gradients:
  - { fromM: 0, perMille: 0 }
  - { fromM: 2600, perMille: 3 }
  - { fromM: 4000, perMille: 0 }
signals:
  - { name: SJ, atM: 3000, kind: junction, lineside: true }
  - { name: SV1, atM: 4000, kind: entry, lineside: true }
  - { name: SV2, atM: 5200, kind: block }
  - { name: SV3, atM: 6400, kind: home }
  - { name: SV4, atM: 7400, kind: starting }
  - { name: SV5, atM: 8600, kind: block }
trackCircuits:
  - { name: TC0, fromM: 0 }
  - { name: TCJ, fromM: 3050, pointsM: 3130 }
  - { name: TCJB, fromM: 3250 }
  - { name: TC1, fromM: 4050 }
  - { name: TC1B, fromM: 4250 }
  - { name: TC2, fromM: 5250 }
  - { name: TC2B, fromM: 5450 }
  - { name: TC3, fromM: 6450 }
  - { name: TC3B, fromM: 6700, pointsM: 6750 }
  - { name: TC3C, fromM: 6900 }
  - { name: TC4, fromM: 7450, pointsM: 7530 }
  - { name: TC4B, fromM: 7650 }
  - { name: TC5, fromM: 8650 }
  - { name: TC5B, fromM: 8850 }
baliseGroups:
  - { name: C, atM: 500, role: connection }
  - { name: C1, atM: 1300, role: switched connection }
  - { name: A, atM: 1800, role: announcement }
  - { name: C0, atM: 2400 }
  - { name: CC, atM: 3100, role: consent reset }
  - { name: PI1A, atM: 3750 }
  - { name: PI1, atM: 4000, role: entry border }
  - { name: PI2A, atM: 4950 }
  - { name: PI2, atM: 5200 }
  - { name: PI3A, atM: 6150 }
  - { name: PI3, atM: 6400 }
  - { name: PI4A, atM: 7150 }
  - { name: PI4, atM: 7400 }
  - { name: PI5A, atM: 8350 }
  - { name: PI5, atM: 8600 }
places:
  entry border: 4000
