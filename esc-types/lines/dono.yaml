title: Domodossola–Novara
extends: radio-infill
