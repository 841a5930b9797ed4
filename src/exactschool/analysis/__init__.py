"""What a term is worth: exact numbers, sets of reals, domains, derivatives and sign charts."""
