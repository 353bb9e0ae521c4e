name: commuter
description: The regional unit for 3 kV only. The figures are typical of the kind and belong to no real vehicle.
lengthM: 100
maxSpeedKmh: 160
antennaToFrontM: 5
axleLoadCategory: C2
cantDeficiencyMm: 150
otherCategories: [passenger]
brakePosition: passenger-P
loadingGauge: G1
tractionSystems:
  - { M_VOLTAGE: 3, NID_CTRACTION: 10 }
airtight: false
axles: 12
nationalSystems: [11, 8]
braking:
  model: gamma
  emergency:
    - { fromKmh: 0, decelerationMs2: 1.2, kDry: 0.88, kWet: 0.9 }
    - { fromKmh: 120, decelerationMs2: 1.1, kDry: 0.88, kWet: 0.9 }
  emergencyBuildUpS: 2
  service:
    - { fromKmh: 0, decelerationMs2: 0.9 }
  serviceBuildUpS: 2.5
  tractionCutOffS: 1
  tractionCutOffInterface: true
  serviceBrakeInterface: true
  adhesionIndependentBrake: false
  rotatingMassPercent: 8
dynamics:
  accelerationMs2: 0.8
  serviceBrakeMs2: 1
  emergencyBrakeMs2: 1.2
  brakeDelayS: 1
