"""Results laid out as tables and facts, for the terminal and the reports to render alike."""
