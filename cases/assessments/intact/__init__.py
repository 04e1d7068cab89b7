"""The intact ship against the 2008 IS Code."""
