"""The model test: the plan for the tank, its waves, and the judging of its records."""
