"""Reading and starting a ship file."""
