"""The preprint of Dósa and Epstein, a folder per section."""
