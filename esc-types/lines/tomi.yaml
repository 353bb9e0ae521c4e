title: Torino–Milano high-speed line
extends: hitachi-high-speed
level2:
  entry:
    consentAt: acknowledged authority
    splitAtBorder: true
