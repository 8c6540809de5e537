"""Games and packings in files."""
