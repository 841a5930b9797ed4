"""Why intervals lose a rectangle so fast, and how error symbols hold on to it."""

from exactschool import Interval, TaylorModel, henon


def iterate(x, y, count):
    """The same code runs on intervals and on Taylor models."""
    for _ in range(count):
        x, y = 1 + y - x**2 * "7/5", x * "3/10"
    return x


if __name__ == "__main__":
    side = Interval("-1/1000", "1/1000")
    x, y = (TaylorModel.around(0, "1/1000", index=index) for index in (1, 2))
    print("width of x after 4 iterations")
    print(f"  intervals      {float(iterate(side, side, 4).width):.6f}")
    print(f"  Taylor models  {float(iterate(x, y, 4).range().width):.6f}")

    print("iterations until the enclosure of [0 ± 2^-60]² is large")
    solution = henon.box(center=(0, 0), radius="2^-60", method=["interval", "affine", "frame"])
    for run in solution.result.runs:
        print(f"  {run.method:14} {run.iterations}")
