"""`show` marks on the page what `verify` left unproved or assumed."""

import pytest

import exactschool
from exactschool import henon, show
from exactschool.catalogue import Phrase
from exactschool.present.blocks import Paragraph, Section
from exactschool.present.caveats import Caveat, marked_steps
from exactschool.present.page import plain

WORDS = {
    "en": ("Unproved", "not fully verified"),
    "de": ("Unbewiesen", "nicht vollständig bestätigt"),
    "zh": ("未获证明", "未能完全验证"),
}


@pytest.fixture(scope="module")
def long_run():
    return henon.box(center=(0, 0), radius="2^-100")


@pytest.mark.parametrize("lang", WORDS)
@pytest.mark.parametrize("format", ["text", "markdown", "html", "latex", "typst"])
@pytest.mark.parametrize("steps", ["normal", "none"])
def test_every_format_and_language_has_the_marks(long_run, lang, format, steps):
    printout = show(long_run, steps=steps).render(format, lang)
    assert all(word in printout for word in WORDS[lang])


def test_the_mark_stands_at_its_step_and_the_answer_points_to_it(long_run):
    steps, answer = str(show(long_run)).split("Answer")
    before, after = steps.split("2. Measure the enclosure (unproved)")
    assert "nproved" not in before and "Unproved: Iterations 3 to 154" in after
    assert "rests on step 2" in answer


def test_a_promise_is_marked_as_an_assumption():
    printout = str(show(exactschool.zeros("cos(x) = x", interval=(0, 1), count=1)))
    assert "Assumed: That no zero is missing" in printout
    assert "not fully verified" not in printout


def test_a_figure_on_its_own_is_marked(long_run):
    assert "not fully verified" in show(long_run).figure().get_supxlabel()
    assert not long_run.figure().get_supxlabel()


def test_a_verified_log_has_no_mark():
    solution = exactschool.digits("pi")
    assert str(show(solution)) == str(solution)


@pytest.mark.parametrize("folded", [False, True])
def test_a_mark_is_never_hidden_in_a_folded_substep(long_run, folded):
    step = Section("step", "1", ("outer",), (Section("substep", "1.2", ("inner",), (), folded),))
    other = Section("step", "12", ("other",), ())
    caveats = [Caveat("unproved", "1.2", Phrase("henon.unproved.distances"))]
    outer, last = marked_steps([step, other], caveats, long_run._page(long_run._settings))
    assert isinstance(outer.blocks[0], Paragraph) == folded
    assert plain(outer.blocks[-1].title) == "inner (unproved)" and last == other
