"""The functions behind the public names of `wetdeck`, one for each command."""
