"""Starts the worker. A process that the script spawns imports this file too, and must not."""

import sys
from pathlib import Path

if __name__ == "__main__":
    from metasim_worker import exchange

    exchange.send(exchange.Tag.STARTED)
    try:
        from metasim_worker.serving import serve
    except ImportError as missing:
        cure = "install it, or set METASIM_PYTHON"
        exchange.send(
            exchange.Tag.BAD_SCRIPT, [f"{sys.executable} needs NumPy ({missing}); {cure}"]
        )
        exchange.receive()
    else:
        serve(Path(sys.argv[1]))
