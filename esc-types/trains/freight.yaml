name: freight
description: A locomotive with container wagons. The figures are typical of the kind and belong to no real train.
lengthM: 500
maxSpeedKmh: 100
antennaToFrontM: 4
axleLoadCategory: D4
cantDeficiencyMm: 100
otherCategories: [freight-P]
brakePosition: freight-P
loadingGauge: GB
tractionSystems:
  - { M_VOLTAGE: 3, NID_CTRACTION: 10 }
  - { M_VOLTAGE: 1, NID_CTRACTION: 11 }
airtight: false
axles: 100
nationalSystems: [11, 8]
braking:
  model: lambda
  brakePercentage: 90
  tractionCutOffS: 2
  tractionCutOffInterface: true
  serviceBrakeInterface: true
  adhesionIndependentBrake: false
dynamics:
  accelerationMs2: 0.25
  serviceBrakeMs2: 0.76
  emergencyBrakeMs2: 0.8
  brakeDelayS: 4
