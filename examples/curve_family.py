"""How the graph of (x² + a)/(x − 1) changes with a: two extrema, a hole, or neither."""

import exactschool

for a in (3, 1, -1, -4):
    result = exactschool.curve(f"(x^2 + ({a}))/(x - 1)").result
    features = [f"pole at {pole.x}" for pole in result.poles]
    features += [f"hole at ({hole.x}, {hole.y})" for hole in result.holes]
    features += [f"{point.kind} at ({point.x}, {point.y})" for point in result.extrema]
    print(f"a = {a}: {', '.join(features)}")

# Where the first of them lies above the line y = 7, with the sign table.
solution = exactschool.solve("(x^2 + 3)/(x - 1) > 7")
assert exactschool.verify(solution)
print()
print(solution.render("text"))
