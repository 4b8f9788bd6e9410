"""How a check fails."""


class Rejected(Exception):
    """The certificate does not prove its claim. The message names the step that fails."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)
