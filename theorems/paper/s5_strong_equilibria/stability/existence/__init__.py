"""Every input has a run of STEPS: a partial run can always go on, and not for ever."""
