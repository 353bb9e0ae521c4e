title: Iselle–Domodossola, from Switzerland
extends: swiss-signalling
