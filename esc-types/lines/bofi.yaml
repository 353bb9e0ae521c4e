title: Bologna–Firenze high-speed line
extends: alstom-high-speed
level2:
  authority:
    stoppingPoints:
      escape:
        dangerPoint: { at: joint, release: on board }
        overlap: { at: end of circuit, release: on board }
  onSight:
    needsOverride: everywhere
