"""Free-form hulls: a control net, its subdivision, and fitting and editing it."""
