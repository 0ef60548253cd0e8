"""The shell, the lesson page, the editor and the other pages."""
