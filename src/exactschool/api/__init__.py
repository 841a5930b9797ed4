"""Each topic's public function, and the `Solution` that joins a log with its rendering."""
