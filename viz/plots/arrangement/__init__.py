"""The drawing of the arrangement: profile, plans and sections on one sheet."""
