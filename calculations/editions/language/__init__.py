"""Formulas as a teacher types them: parsed into trees, never executed, and printed back."""
