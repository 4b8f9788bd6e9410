"""The engine `cdcl`: a SAT solver in a kernel, which also checks its models and learns their lemmas."""
