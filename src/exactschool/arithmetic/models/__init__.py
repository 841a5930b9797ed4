"""Taylor models, and the map that they are tried on."""
