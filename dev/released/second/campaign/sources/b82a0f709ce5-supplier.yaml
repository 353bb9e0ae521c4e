columns:
  hex: hex
