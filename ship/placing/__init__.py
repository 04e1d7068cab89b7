"""Whether a hull mesh lies where the keys say that it does."""
