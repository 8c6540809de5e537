"""The exception for bad input."""


class InputError(ValueError):
    """Bad input. The message names the place and the cause; commands exit with status 2."""


def quoted(value: object, most: int = 40) -> str:
    """Show a user's value in a message: escaped, and cut short if it is long."""
    text = repr(value[: most + 1] if isinstance(value, str) else value)
    return text if len(text) <= most + 2 else text[:most] + "..."
