"""The rules of factoring, loaded when one is first used: `roots` often needs none to start."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exactschool.log.roots.factoring import Binomial as Binomial
    from exactschool.log.roots.factoring import BinomialFormula as BinomialFormula
    from exactschool.log.roots.factoring import Grouping as Grouping
    from exactschool.log.roots.factoring import Guess as Guess
    from exactschool.log.roots.factoring import HornerScheme as HornerScheme
    from exactschool.log.roots.factoring import TakeOut as TakeOut
    from exactschool.log.roots.factoring import TwoNumbers as TwoNumbers
else:

    def __getattr__(name: str) -> object:
        return getattr(import_module("exactschool.log.roots.factoring"), name)
