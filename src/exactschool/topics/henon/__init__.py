"""The Hénon map: orbits of points, images of rectangles, and the trapping region."""
