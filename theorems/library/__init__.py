"""What every section rests on: sums, the game, size classes and the weighting argument."""
