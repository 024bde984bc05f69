"""The check that is made wherever a lower bound and a cover are both at hand."""


class FalseBound(RuntimeError):
    """A lower bound is above a valid cover."""


def check_bound(bound: int, size: int) -> None:
    """Raise if a bound is above the size of a valid cover.

    Such a bound is false. Lowering it to the size would claim an optimum that nothing has proved.
    """
    if bound > size:
        raise FalseBound(
            f"the lower bound {bound} is above a cover of size {size}, so its proof is false; "
            "this is a bug in nx_ecc"
        )
