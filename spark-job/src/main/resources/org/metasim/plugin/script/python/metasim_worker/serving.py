"""Answers metasim's requests, one after another."""

from pathlib import Path

from metasim_worker.exchange import send_error
from metasim_worker.generators import serve_generator
from metasim_worker.loading import Script
from metasim_worker.methods import WarningWatch, serve_method
from metasim_worker.vectors import next_request


def serve(copy: Path) -> None:
    """The first request has the script loaded, and says where it came from."""
    watch = WarningWatch()
    while True:
        request = next_request()
        task, name = (str(request["call"][key][0]) for key in ("task", "name"))
        try:
            if task == "load":
                script = Script(copy, name)
                script.send_signatures()
                script.send_files()
            elif task == "describe":
                script.send_description()
            elif task == "answer":
                serve_method(getattr(script.module, name), request, watch)
            else:
                serve_generator(getattr(script.module, name), request)
        except Exception as error:
            send_error(error)
