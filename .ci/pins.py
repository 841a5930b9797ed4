"""Prints each lower bound of pyproject.toml as a pin, for pip's --constraint."""

import re
import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
extras = settings["project"]["optional-dependencies"]
for_users = [
    *settings["build-system"]["requires"],
    *settings["project"]["dependencies"],
    *(one for name in extras.keys() - {"test", "dev"} for one in extras[name]),
]
for requirement in sorted({*for_users, *extras["test"], *extras["dev"]}):
    if bound := re.match(r"([\w.-]+).*>=\s*([\w.]+)", requirement):
        print(f"{bound[1]}=={bound[2]}")
    elif requirement in for_users and not requirement.startswith("exactschool["):
        sys.exit(f"{requirement} has no lower bound in pyproject.toml")
