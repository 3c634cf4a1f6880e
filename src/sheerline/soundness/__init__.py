"""Whether a boat could be built and sailed as drawn: each check is a value, a limit and a remedy."""
