"""Whether the hull, the compartments and the ship file agree; and a first ship file for a hull."""
