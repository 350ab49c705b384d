"""What runs on an upload in a confined process. The site names these functions, and never imports them.

Each returns its result, or {"refusal": a word}, which the caller puts into the person's language.
"""
