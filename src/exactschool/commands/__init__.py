"""The table of commands and options, and the reader of a command line or a one-line exercise."""
