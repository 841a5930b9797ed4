"""One-line exercises that between them use every topic and every kind of block."""

from functools import cache

from exactschool.commands.call import read_line

ONE_FOR_EACH_TOPIC = {
    "roots": "roots 2x^6 - 4x^5 - 8x^2 + 20x - 8",
    "factor": "factor 4x^6 - 2x^5 - 12x^4 + 6x^3 - 16x^2 + 8x --over C",
    "divide": "divide x^4 - 3x/2 + 1 by 2x^2 + x",
    "solve": "solve (x^2 - 2)/(x + 1) >= x/2",
    "curve": "curve (x^3 - x^2)/((x - 1)(x^2 - 4))",
    "conic": "conic 5x^2 - 4xy + 8y^2 - 2x - 28y - 7 = 0",
    "zeros": "zeros 2cos(x)^2 + cos(x) = 1 --interval 0 2pi",
    "digits": "digits exp(1/2) --method series --digits 12",
    "henon orbit": "henon orbit --start 0 0 --iterations 80",
    "henon box": "henon box --center 0 0 --radius 2^-24 --bits 32 --method taylor",
}
OVERSIZED = {
    "a Sturm chain of degree 9": "roots 3x^9-7x^8+2x^7+11x^6-5x^5-13x^4+8x^2+1 --method sturm",
    "500 digits": "roots x^3 - 2x - 5 --digits 500",
    "a long closed form": "roots x^2 - 10^150 x - 7^101",
    "a wide division": "divide 12345x^11 - 6789x^7 + 1/7 by 17x^3 - 19x^2 + 23x - 29",
    "wide fractions": "curve (3x^7 - 5x^4 + 11x - 7)/(2x^6 + 13x^3 - 17x^2 + 1)",
    "a long sign table": "solve (x-1)(x-2)(x-3)(x-4)(x^2-5)/((x+1)(x+2)(x+3)(x^3-x-1)) < 0",
}


@cache
def solved(line, **defaults):
    return read_line(line).run(**defaults)
