"""The term as written: its tree, its reader and its printers. It does no mathematics."""
