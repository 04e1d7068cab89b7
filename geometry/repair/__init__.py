"""Making a closed solid of the triangles in a file."""
