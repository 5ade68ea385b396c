"""Executes notebooks with the installed Deno kernel. With --save, it writes their outputs back."""
import sys
import time
from queue import Empty

import nbformat
from nbclient import NotebookClient

CELL_SECONDS = 300
LATE_OUTPUT_SECONDS = 0.25


def execute(notebook):
    client = NotebookClient(notebook, kernel_name="deno", timeout=CELL_SECONDS, record_timing=False)

    # The kernel may send a cell's value just after it says that it is idle, by when nbclient has stopped listening.
    async def take_late_outputs(cell, cell_index, **_):
        while True:
            try:
                message = await client.kc.iopub_channel.get_msg(timeout=LATE_OUTPUT_SECONDS)
            except Empty:
                return
            if message["msg_type"] != "status":
                client.process_message(message, cell, cell_index)

    client.on_cell_executed = take_late_outputs
    client.execute()


shown = set()
for path in (argument for argument in sys.argv[1:] if argument != "--save"):
    notebook = nbformat.read(path, as_version=4)
    started = time.monotonic()
    execute(notebook)
    shown.update(kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {}))
    if "--save" in sys.argv:
        nbformat.write(notebook, path)
    print(f"{path}: {time.monotonic() - started:.0f} s", flush=True)

missing = {"text/html", "image/svg+xml"} - shown
if missing:
    sys.exit(f"The notebooks should show tables and figures, but have no {' or '.join(sorted(missing))}")
