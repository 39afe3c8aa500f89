import re

from tests.trains import ROOT


def test_the_example_in_the_manual_runs(db, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.DOTALL)
    exec(example, {})
    assert capsys.readouterr().out.startswith("ТОРМОЗАМИ ОБЕСПЕЧЕН ТОЛЬКО ПО РАСЧЁТУ: до 80 км/ч")
