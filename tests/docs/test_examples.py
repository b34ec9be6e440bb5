"""The recipes, on the example corpus. `.ci/run` runs quickstart.sh, and spark.sh is run by hand."""

import pytest
from support import needs


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("script", "lines", "expected"),
    [
        ("ud-pos.sh", 10, "1\tThe\t_\t_\tDT\t"),
        ("slot-filling.sh", 5, "FB1: 100.00"),
        ("error-analysis.sh", 10, "1 VB\tNN"),
        ("golden-test.sh", 2, "accuracy:  94.23%"),
        ("maxent-thresholds.sh", 8, "\n1\t1\t100.00\t"),
        ("calibration.sh", 6, "\n0.99\t"),
        ("baum-welch.sh", 10, "train-hmm, 5 rounds mixed\t"),
        ("constraints.sh", 3, "\nconstrain\t"),
        pytest.param("parallel.sh", 2, "lemmas are identical", marks=needs("parallel")),
    ],
)
def test_recipe(sh, script, lines, expected):
    output = sh(f"examples/{script}")
    assert len(output.splitlines()) == lines
    assert expected in output
