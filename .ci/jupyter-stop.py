"""Fails unless the registered kernel starts outside a workbook, and outlives Jupyter's stop button.

Usage: jupyter-stop.py FOLDER_OUTSIDE NOTEBOOKS_FOLDER
"""
import sys

from jupyter_client.manager import run_kernel

PATIENCE = 300


def run(client, code, on_progress=None):
    """Returns the text of all that a cell shows."""
    shown = []

    def note(message):
        nonlocal on_progress
        content = message["content"]
        shown.extend([content.get("text", ""), content.get("evalue", ""), content.get("data", {}).get("text/plain", "")])
        if on_progress and message["msg_type"] == "update_display_data":
            on_progress()
            on_progress = None

    client.execute_interactive(code, output_hook=note, timeout=PATIENCE)
    return "".join(shown)


def expect(wanted, text):
    assert wanted in text, f"expected {wanted!r} in {text!r}"


def check_outside(folder):
    with run_kernel(kernel_name=".net-csharp", cwd=folder, startup_timeout=PATIENCE) as kernel:
        run(kernel, 'string kept = "alive";')
        kernel.parent.interrupt_kernel()
        expect("alive", run(kernel, "kept"))


def check_simulation(folder):
    with run_kernel(kernel_name=".net-csharp", cwd=folder, startup_timeout=PATIENCE) as kernel:
        run(kernel, "#!import setup.csx")
        run(kernel, 'string kept = "alive";')
        simulation = "var points = Letter.Figure3(Notebook.Live(1_000_000));"
        expect("Command cancelled", run(kernel, simulation, on_progress=kernel.parent.interrupt_kernel))
        expect("this cell needs 'points'", run(kernel, "points.Count"))
        expect("alive", run(kernel, "kept"))


check_outside(sys.argv[1])
check_simulation(sys.argv[2])
print("The kernel starts anywhere, and outlives the stop button")
