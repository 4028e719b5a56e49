"""The benchmark, and the check against the published optima. Run them through the scripts one folder up."""
