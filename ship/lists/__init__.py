"""Lists in spreadsheets, turned into the keys that could have been typed in the ship file."""
