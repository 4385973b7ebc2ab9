"""Turns one candidate of the model into a `Design`, with real parts and a verdict. Start at `whole.py`."""
