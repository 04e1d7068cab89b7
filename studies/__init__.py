"""What is built on the assessments."""
