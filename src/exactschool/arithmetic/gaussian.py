"""Polynomials with real coefficients at complex points, exactly."""

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.limits import check_time


def squared_size_at(p: Polynomial, re: mpq, im: mpq) -> mpq:
    """|p(re + im·i)|², by Horner's scheme in whole numbers."""
    common = gmpy2.lcm(re.denominator, im.denominator)
    s, t = (re * common).numerator, (im * common).numerator
    real, imaginary, scale = mpz(0), mpz(0), mpz(1)
    for coefficient in reversed(p.integers):
        check_time()
        real, imaginary = real * s - imaginary * t + coefficient * scale, real * t + imaginary * s
        scale *= common
    factor = p.leading / p.integers[-1] * common / scale
    return (real * real + imaginary * imaginary) * factor * factor


def common_roots_on_line(p: Polynomial, re: Polynomial, im: Polynomial) -> Polynomial:
    """A square-free polynomial whose real roots are the t with p(re(t) + im(t)·i) = 0."""
    real, imaginary = Polynomial(), Polynomial()
    for coefficient in reversed(p.coefficients):
        check_time()
        real, imaginary = real * re - imaginary * im + coefficient, real * im + imaginary * re
    return real.gcd(imaginary).square_free_part()
