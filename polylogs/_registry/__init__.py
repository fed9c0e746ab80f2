"""Finding, validating and choosing a backend, and deriving the methods that it lacks."""
