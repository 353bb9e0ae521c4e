"""Puts the small on-board of on_board.py behind the esc-check protocol (docs/reference/protocol.md).

    esc run --sut "exec:python3 examples/python/adapter.py" --test SOM_013 --line ROCAVE --out out

To connect your own on-board, keep this file and replace OnBoard.
"""
import json
import sys
import traceback

from on_board import OnBoard

METHOD_NOT_FOUND = -32601
INTERNAL_ERROR = -32603


class Adapter:
    def open(self, params):
        # One process serves run after run, so each gets an on-board that remembers nothing.
        self.on_board = OnBoard(params["setup"]["train"])
        return {"protocol": 1, "name": "Python example", "version": "1", "baseline": "R2", "shows": ["dmi"]}

    def step(self, params):
        return {"outputs": self.on_board.step(params["timeS"], params["inputs"])}

    def close(self, params):
        self.on_board = None


def answer(adapter, call):
    if call["method"] not in ("open", "step", "close"):
        return {"error": {"code": METHOD_NOT_FOUND, "message": "Method not found"}}
    try:
        return {"result": getattr(adapter, call["method"])(call["params"])}
    except Exception as error:
        traceback.print_exc()  # Standard error goes into the run's record. Standard output is for answers alone.
        return {"error": {"code": INTERNAL_ERROR, "message": repr(error)}}


if __name__ == "__main__":
    adapter = Adapter()
    for line in sys.stdin.buffer:
        call = json.loads(line)
        print(json.dumps({"jsonrpc": "2.0", "id": call["id"], **answer(adapter, call)}), flush=True)
