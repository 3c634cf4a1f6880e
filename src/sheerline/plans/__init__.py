"""Plans to build from: her parts as they are cut (`parts`), drawn on sheets of paper at true scales (`sheets`)."""
