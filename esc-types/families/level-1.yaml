# What RFI's level 1 lines share.
extends: rfi
systemVersion: '2.0'
nationalValues:
  V_NVREL: 0
level1:
  authority:
    packets: []
    linking: { Q_LINKREACTION: 1, Q_LOCACC: 5 }
    stoppingPoints:
      other: { dangerPointM: 200, release: on board }
  onSight: { speedKmh: 30, ackM: 100 }
  crossings: { speedKmh: 5, stopM: 100 }
  bufferStop: { speedKmh: 5, shortByM: 5 }
  brakingDistanceM: 1200
  restrictionText: { text: RALLENTAMENTO IN ATTO, from: group }
  entry: { ackM: 200, late: true }
  exit: { ackM: 100, late: true, beyondM: 3 }
  immediateOrder: zero
