title: Monza–Chiasso
extends: alstom-baseline-3
neighbour: CHIASSO
level2:
  session:
    parameters:
      - { after: train data, packets: [58, 3], ack: true }
  exit:
    beyondM: 0
    beyondToLevel1M: 43
