"""All that a report shows, gathered into one result."""
