"""A result as terminal text, a page, a picture or a table."""
