"""Encloses an orbit of the logistic map x ↦ rx(1 − x), with intervals and with Taylor models."""

from exactschool import TaylorModel

R = "3.75"


def iterations_until_wide(x, tidy):
    count = 0
    while (x.range() if isinstance(x, TaylorModel) else x).width < 0.01:
        x = tidy(R * x * (1 - x))
        count += 1
    return count


def tidy_model(x):
    """Each rounding error becomes a symbol of its own, so that it can cancel later."""
    return x.sweep(1, "square-first").keep(20).clean(160).restrict("affine").split()


if __name__ == "__main__":
    model = TaylorModel.around("0.3", "2^-100")
    interval = model.range()
    print("iterations until the enclosure of 0.3 ± 2^-100 is 0.01 wide")
    print("  intervals    ", iterations_until_wide(interval, lambda x: x.rounded_outward(160)))
    print("  Taylor models", iterations_until_wide(model, tidy_model))
