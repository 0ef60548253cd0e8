"""Blocks as HTML, and the pages, files and widgets that carry that HTML."""
