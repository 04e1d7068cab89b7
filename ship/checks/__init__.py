"""What is wrong with a ship that can be built."""
