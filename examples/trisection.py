"""The intermediate value theorem as a program: a zero from `choose` and `limit`."""

from exactschool import Real, bound, choose, limit


def zero_between(f, lower: Real, upper: Real) -> Real:
    """The only zero of a continuous f that has opposite signs at the two ends."""

    def approximation(p: int) -> Real:
        a, d = lower, upper
        while not bound(d - a, p):
            b, c = (2 * a + d) / 3, (a + 2 * d) / 3
            a, d = (a, c) if choose(f(a) * f(c) < 0, f(b) * f(d) < 0) == 1 else (b, d)
        return a

    return limit(approximation)


if __name__ == "__main__":
    print(zero_between(lambda x: x.cos() - x, Real(0), Real(1)).decimal(20))
