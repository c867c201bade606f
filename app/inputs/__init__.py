"""Readers: text as people type it in, values out. What could mean two things is refused."""
