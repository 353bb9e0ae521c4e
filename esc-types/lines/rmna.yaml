title: Roma–Napoli high-speed line
extends: alstom-high-speed
level2:
  authority:
    stoppingPoints:
      exit: null
  onSight:
    granted: in window
