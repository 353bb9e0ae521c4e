title: Bolzano–Trento
extends: alstom-baseline-3
level2:
  onSight:
    granted: at once, but not the next section
  shunting:
    stopsTrain: true
