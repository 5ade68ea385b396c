"""Executes notebooks with the installed Deno kernel. With --save, it writes their outputs back."""
import sys
import time

import nbformat
from nbclient import NotebookClient

CELL_SECONDS = 300


def shown_types(notebook):
    return {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}


for path in (argument for argument in sys.argv[1:] if argument != "--save"):
    notebook = nbformat.read(path, as_version=4)
    started = time.monotonic()
    NotebookClient(notebook, kernel_name="deno", timeout=CELL_SECONDS, record_timing=False).execute()
    missing = {"text/html", "image/svg+xml"} - shown_types(notebook)
    if missing:
        sys.exit(f"{path} should show a table and a figure, but has no {' or '.join(sorted(missing))}")
    if "--save" in sys.argv:
        nbformat.write(notebook, path)
    print(f"{path}: {time.monotonic() - started:.0f} s", flush=True)
