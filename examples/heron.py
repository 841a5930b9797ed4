"""Heron's square root, as the limit of its approximations."""

from exactschool import Real, bound, limit


def heron_sqrt(x: Real) -> Real:
    """The square root of x > 0."""

    def approximation(p: int) -> Real:
        # The root lies between y and x/y, so their distance bounds the error.
        y = Real(1)
        while not bound(y - x / y, p):
            y = (y + x / y) / 2
        return y

    return limit(approximation)


if __name__ == "__main__":
    print(heron_sqrt(Real(2)).decimal(50))
    print(heron_sqrt(heron_sqrt(Real(2)) + 1).decimal(50))
