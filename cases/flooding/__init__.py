"""From a ship, a condition and a damage to a floating position and a GZ curve."""
