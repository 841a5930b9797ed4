"""The wording of each topic: it turns steps into blocks."""
