"""The page in the browser: a front door on the table of commands, which keeps no state."""
