"""Sheets, random exercises, answer checks and the export to Moodle."""
