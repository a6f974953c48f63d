"""Fails unless each executed notebook is valid, has no error output, and shows a chart. An editor's must have a picture."""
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
    framed = [data for data in shown if "Plotly.newPlot" in data.get("text/html", "")]
    assert all("image/svg+xml" in data for data in framed), f"{path} has a chart with no picture"
print(f"{len(sys.argv) - 1} notebooks are valid")
