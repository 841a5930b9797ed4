"""Plots how often two ways to multiply Taylor models compare monomials.

Give the name of a file to save the plot: python henon_comparisons.py comparisons.png
"""

import sys

from matplotlib.figure import Figure

from exactschool import TaylorModel

SIZES = (2, 4, 8, 12, 16, 20)


def linear_model(terms, first_index):
    indices = range(first_index, first_index + terms)
    return sum(TaylorModel.around(0, 1, index=index) for index in indices)


def comparisons(terms, method):
    return linear_model(terms, 1).comparisons(linear_model(terms, terms + 1), method)


if __name__ == "__main__":
    figure = Figure(layout="constrained")
    axes = figure.add_subplot(xlabel="terms of each factor", ylabel="comparisons", yscale="log")
    for method, stroke in (("insertion", "o--"), ("geobuckets", "o-")):
        counts = [comparisons(terms, method) for terms in SIZES]
        print(f"{method:11}", *counts)
        axes.plot(SIZES, counts, stroke, label=method)
    axes.set_xticks(SIZES)
    axes.legend()
    if len(sys.argv) > 1:
        figure.savefig(sys.argv[1])
