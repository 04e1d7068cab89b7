"""The keys that describe a ship, and what makes them valid."""
