title: Firenze–Roma Direttissima
extends: hitachi-high-speed
level2:
  entry:
    announcedBy: [message, authority]
    announcesNationalValues: true
    renewedAtEachGroup: true
