"""The derivation log: steps, typed results, and their JSON form."""
