"""Puts the small on-board of on_board.py behind the esc-check protocol (docs/reference/protocol.md).

    esc run --sut "exec:python3 examples/python/adapter.py" --test SOM_013 --line ROCAVE --out out

To connect your own on-board, keep this file and replace OnBoard.
"""
import json
import sys
import traceback

from on_board import OnBoard

PARSE_ERROR = -32700
INVALID_REQUEST = -32600
METHOD_NOT_FOUND = -32601
INTERNAL_ERROR = -32603


class Adapter:
    def open(self, params):
        # One process serves run after run, so each gets an on-board that remembers nothing.
        self.on_board = OnBoard(params["setup"]["train"])
        identity = {"name": "Python example", "version": "1", "baseline": "R2", "shows": ["dmi"]}
        return {"protocol": 1, **identity, "lacks": {"radioInfill": True, "nationalSystems": [8, 11]}}

    def step(self, params):
        return {"outputs": self.on_board.step(params["timeS"], params["inputs"])}

    def close(self, params):
        self.on_board = None


def error(code, message):
    return {"error": {"code": code, "message": message}}


def answer(adapter, call):
    if call["method"] not in ("open", "step", "close"):
        return error(METHOD_NOT_FOUND, "Method not found")
    try:
        return {"result": getattr(adapter, call["method"])(call.get("params", {}))}
    except Exception as cause:
        traceback.print_exc()  # Standard error goes into the run's record. Standard output is for answers alone.
        return error(INTERNAL_ERROR, repr(cause))


def is_request(call):
    return (
        isinstance(call, dict)
        and call.get("jsonrpc") == "2.0"
        and isinstance(call.get("method"), str)
        and isinstance(call.get("params", {}), (dict, list))
        and type(call.get("id")) in (str, int, float, type(None))
    )


def reply_to_call(adapter, call):
    if not is_request(call):
        return {"jsonrpc": "2.0", "id": None, **error(INVALID_REQUEST, "Invalid Request")}
    outcome = answer(adapter, call)
    return {"jsonrpc": "2.0", "id": call["id"], **outcome} if "id" in call else None  # A notification gets no answer.


def reply_to_line(adapter, line):
    """The bench sends only single, valid calls. The rest is what JSON-RPC 2.0 asks of any server."""
    try:
        call = json.loads(line)
    except ValueError:
        return {"jsonrpc": "2.0", "id": None, **error(PARSE_ERROR, "Parse error")}
    if isinstance(call, list) and call:
        return [reply for one in call if (reply := reply_to_call(adapter, one))]
    return reply_to_call(adapter, call)


if __name__ == "__main__":
    adapter = Adapter()
    for line in sys.stdin.buffer:
        if line.strip() and (reply := reply_to_line(adapter, line)):
            print(json.dumps(reply), flush=True)
