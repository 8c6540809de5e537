"""One theorem for all repackings: a table of new bins bounds how many old bins there can be."""
