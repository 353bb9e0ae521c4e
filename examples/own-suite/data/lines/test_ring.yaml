title: Our test ring
extends: hitachi-baseline-3
