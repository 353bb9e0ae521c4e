# A layout of our own for the class B checks, which feed the national system themselves.
title: Plain line in level NTC
endM: 9000
levels:
  - { fromM: 0, level: NTC, ntc: 11 }
speeds:
  - { fromM: 0, speedKmh: 160 }
gradients:
  - { fromM: 0, perMille: 0 }
signals:
  - { name: S1, atM: 8600, kind: home, lineside: true }
trackCircuits:
  - { name: TC0, fromM: 0 }
baliseGroups:
  - { name: PI1, atM: 8600 }
places:
  km 1: 1000
  km 2: 2000
