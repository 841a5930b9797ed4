from hypothesis import HealthCheck, settings

from exactschool.limits import make_room_for_nesting

make_room_for_nesting()  # Hypothesis objects if the recursion limit changes during a test
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
