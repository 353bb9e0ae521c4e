title: Pino Tronzano–Luino, from Italy
extends: swiss-signalling
level1:
  immediateOrder: now
