"""Design studies: a ship measured with its named positions moved."""
