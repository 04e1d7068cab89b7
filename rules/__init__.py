"""The regulations as pure functions of numbers, a module for each."""
