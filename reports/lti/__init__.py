"""The site as an LTI 1.3 tool, inside Moodle or another platform."""
