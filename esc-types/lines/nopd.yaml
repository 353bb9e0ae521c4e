title: Novara–Padova
extends: hitachi-baseline-3
