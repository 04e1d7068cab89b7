"""A user's own tables against exact geometry."""
