"""The lemmas and calculations as section 6 prints them. Theorem 6.1 is proved without most."""
