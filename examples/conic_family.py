"""How x² + kxy + y² = 1 changes with k, and one member of the family worked out in full."""

import exactschool

for k in ("0", "1", "sqrt(3)", "2 - 10^-20", "2", "2 + 10^-20", "4"):
    result = exactschool.conic(f"x^2 + ({k})xy + y^2 = 1").result
    eccentricity = f"e ≈ {result.eccentricity.decimal}" if result.eccentricity else ""
    print(f"k = {k:12} {result.type:15} {eccentricity}")

solution = exactschool.conic("x^2 + xy + y^2 = 1")
print(f"\n{solution.render()}")
print(exactschool.verify(solution).render())
