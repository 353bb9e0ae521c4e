title: Treviglio–Brescia high-speed line
extends: hitachi-high-speed
level2:
  firstAuthority:
    signalHoldsTrain: true
