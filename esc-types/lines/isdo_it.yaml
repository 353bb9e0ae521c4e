title: Iselle–Domodossola, from Italy
extends: swiss-signalling
