"""Muller's recurrence tends to 6, but with floats any rounding error leads it to 100."""

from exactschool import Real


def muller(before, current, steps):
    for _ in range(steps):
        before, current = current, 111 - 1130 / current + 3000 / (current * before)
    return current


if __name__ == "__main__":
    print("steps       float        Real")
    for steps in (5, 10, 15, 20, 30, 100):
        rough, right = muller(2.0, -4.0, steps), muller(Real(2), Real(-4), steps)
        print(f"{steps:5}  {rough:10.6f}  {right.decimal(6):>10}")
