title: Pavia–Voghera
extends: hitachi-baseline-3
level2:
  exit:
    provisionalAuthority: true
    cancel: { alternative: true }
