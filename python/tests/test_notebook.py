import pytest
from support import EXAMPLES


def test_the_example_notebook_writes_its_figure_and_its_table(tmp_path):
    for module in ("ipykernel", "jinja2", "matplotlib", "pandas"):
        pytest.importorskip(module)
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    notebook = nbformat.read(EXAMPLES.parent / "python/examples/formula-to-figure.ipynb", as_version=4)

    nbclient.NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"text/html", "image/svg+xml", "image/png"} <= {kind for each in outputs for kind in each.get("data", {})}
    assert (tmp_path / "thresholds.pdf").read_bytes().startswith(b"%PDF")
    # Under threshold 1 the rate is a + log(1) = 1/2. So 6/7 of arrivals balk, and the other 3/7 per unit gain 1/2.
    assert r"0.5 & 2.5 & 1 & 0.857 & 2.000 & 0.214 \\" in (tmp_path / "thresholds.tex").read_text()
