"""`bounds`: both bounds on the price of anarchy of a variant, their folder and their page."""
