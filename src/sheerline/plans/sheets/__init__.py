"""The sheets of a plan set: a module for each subject, which lays its views and tables out."""
