import pytest

from .validation import FIGURES, PAGE, page_text


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure.source}: {figure.what}")
def test_published_figure(figure):
    assert abs(figure.ours - float(figure.target)) <= figure.allowed + 1e-12


def test_the_table_in_the_docs_is_true():
    assert PAGE.read_text("utf-8") == page_text(), "run: .venv/bin/python -m tests.calculations.core.validation"
