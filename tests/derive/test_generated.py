import pytest

from derive.generate import DIRECTORY, generators


@pytest.mark.parametrize("name", generators())
def test_the_generated_module_is_current(name):
    assert (DIRECTORY / name).read_text(encoding="utf-8") == generators()[name](), "run: abhenry regenerate"


def test_every_generated_module_has_a_generator():
    assert {path.name for path in DIRECTORY.glob("*.py")} == {"__init__.py", *generators()}
