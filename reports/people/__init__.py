"""Changes to a person that reach their work: moving, merging, exporting, anonymising."""
