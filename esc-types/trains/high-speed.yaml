name: high-speed
description: An eight-car high-speed set. The figures are typical of the kind and belong to no real vehicle.
lengthM: 200
maxSpeedKmh: 300
antennaToFrontM: 8
axleLoadCategory: HS17
cantDeficiencyMm: 165
otherCategories: [passenger]
brakePosition: passenger-P
loadingGauge: G1
tractionSystems:
  - { M_VOLTAGE: 3, NID_CTRACTION: 10 }
  - { M_VOLTAGE: 1, NID_CTRACTION: 11 }
airtight: true
axles: 32
nationalSystems: [11, 8]
braking:
  model: gamma
  emergency:
    - fromKmh: 0
      decelerationMs2: 1.2
      kDry: [1, 0.98, 0.96, 0.94, 0.93, 0.91, 0.9, 0.89, 0.88, 0.87]
      kWet: 0.9
    - fromKmh: 170
      decelerationMs2: 1.05
      kDry: [1, 0.98, 0.96, 0.94, 0.93, 0.91, 0.9, 0.89, 0.88, 0.87]
      kWet: 0.88
    - fromKmh: 230
      decelerationMs2: 0.85
      kDry: [1, 0.97, 0.95, 0.93, 0.91, 0.9, 0.88, 0.87, 0.86, 0.85]
      kWet: 0.86
  emergencyBuildUpS: 2
  service:
    - { fromKmh: 0, decelerationMs2: 0.85 }
    - { fromKmh: 170, decelerationMs2: 0.7 }
    - { fromKmh: 230, decelerationMs2: 0.55 }
  serviceBuildUpS: 2.5
  tractionCutOffS: 1
  tractionCutOffInterface: true
  serviceBrakeInterface: true
  adhesionIndependentBrake: false
  rotatingMassPercent: 5
dynamics:
  accelerationMs2: 0.6
  serviceBrakeMs2: 0.9
  emergencyBrakeMs2: 1.2
  brakeDelayS: 1
