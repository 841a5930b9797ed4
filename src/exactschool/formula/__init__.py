"""The term as written: its tree, its reader, its values and its printers."""
