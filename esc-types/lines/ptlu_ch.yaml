title: Pino Tronzano–Luino, from Switzerland
extends: swiss-signalling
