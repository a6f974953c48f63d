"""Fails unless each executed notebook is valid, has no error output, and shows a chart."""
import sys

import nbformat

for path in sys.argv[1:]:
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert not any(output.output_type == "error" for output in outputs), f"{path} has an error"
    assert any(
        isinstance(data.get("application/vnd.plotly.v1+json"), dict) or "Plotly.newPlot" in data.get("text/html", "")
        for data in shown
    ), f"{path} has no chart"
print(f"{len(sys.argv) - 1} notebooks are valid")
