"""The Python example with one fault: unruly.py FAULT FOLDER [SECOND].

A fault of the wire strikes in the first process only. Each process starts a child, and notes both ids in FOLDER/pids.
"""
import json
import os
import signal
import subprocess
import sys
import time

sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "..", "..", "examples", "python"))
from adapter import Adapter, answer

fault, folder = sys.argv[1:3]
at_s = float(sys.argv[3]) if len(sys.argv) > 3 else 11
pids = os.path.join(folder, "pids")
first = not os.path.exists(pids)
signal.signal(signal.SIGTERM, signal.SIG_IGN)
child = subprocess.Popen(["sleep", "600"], stdin=subprocess.DEVNULL)
with open(pids, "a") as file:
    print(os.getpid(), child.pid, file=file)


def say(text, end="\n"):
    print(text, end=end, flush=True)


def forever(text):
    while True:
        say(text, "")


def strike(reply):
    print("about to", fault, file=sys.stderr, flush=True)
    outputs = reply["result"]["outputs"]
    if fault == "crash":
        os._exit(3)
    elif fault == "abort":
        os.kill(os.getpid(), signal.SIGKILL)
    elif fault == "hang":
        time.sleep(600)
    elif fault == "endless line":
        forever("x" * 9999)
    elif fault == "endless notifications":
        forever('{"jsonrpc":"2.0","method":"log"}\n' * 99)
    elif fault == "endless errors":
        while True:
            sys.stderr.write("error\n" * 999)
    elif fault == "many outputs":
        outputs += [{"kind": "disconnect", "connection": 9}] * 999
    elif fault == "rubbish":
        sys.stdout.buffer.write(b"\xff\x00 Segmentation fault\n")
    elif fault == "wrong id":
        reply["id"] = 0
    elif fault == "error":
        reply["error"] = {"code": 1, "message": "the rack is on fire"}
    elif fault == "no hex":
        outputs.append({"kind": "radio", "connection": 1, "hex": "ZZ"})
    elif fault == "bad bits":
        outputs.append({"kind": "radio", "connection": 1, "hex": "88FFFF"})


def habit(result, runs):
    """The faults that last."""
    outputs = result.get("outputs", [])
    if fault == "protocol 2" and "protocol" in result:
        result["protocol"] = 2
    for output in outputs:
        if fault == "misspells" and output["kind"] == "dmi":
            output["dmi"] = {**output["dmi"], "permitedKmh": 30}
        elif fault == "frames" and output["kind"] == "radio":
            output["hex"] = "0B" + output["hex"]
        elif fault == "renumbers" and output["kind"] == "radio":
            output["connection"] = 2
    if fault == "silent":
        outputs.clear()
    if fault == "remembers" and runs > 1:
        adapter.on_board.mode = "SB"


adapter, runs = Adapter(), 0
for line in sys.stdin:
    call = json.loads(line)
    runs += call["method"] == "open"
    reply = {"jsonrpc": "2.0", "id": call["id"], **answer(adapter, call)}
    if first and call["params"].get("timeS") == at_s:
        strike(reply)
    if first and call["method"] == "close" and fault == "crash at close":
        os._exit(4)
    if reply.get("result"):
        habit(reply["result"], runs)
    say(json.dumps(reply), "\r\n")
    if call["method"] == "close" and fault == "leaves":
        break
