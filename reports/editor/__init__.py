"""The pages on which a teacher edits an edition."""
