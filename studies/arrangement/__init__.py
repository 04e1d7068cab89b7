"""The arrangement as flat shapes, for a drawing."""
