"""The pytest plugin. Every pytest run imports `hooks`, so that module stays light."""
