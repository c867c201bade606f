"""Load from wrk, which leaves the processor to the server."""

import re
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

_SCRIPT = """
local paths, sent, answered = {}, 0, 0
function init(args) for line in io.lines(args[1]) do paths[#paths + 1] = line end end
function request()
  sent = sent + 1
  return wrk.format("GET", paths[(sent - 1) % #paths + 1], {["Accept-Encoding"] = "gzip, br"})
end
"""
_ONCE = """
function response()
  answered = answered + 1
  if answered == #paths then io.write(answered, " answered\\n"); io.flush(); os.exit() end
end
"""


def _wrk(url: str, paths: Iterable[str], script: str, seconds: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "load.lua").write_text(script)
        Path(folder, "paths").write_text("\n".join(paths))
        command = ["wrk", "-t1", "-c32", f"-d{seconds}s", "--timeout=20s", "-sload.lua", url, "--", "paths"]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


def requests_a_second(url: str, paths: Iterable[str], seconds: int) -> float:
    report = _wrk(url, paths, _SCRIPT, seconds)
    assert not re.search("Non-2xx|Socket errors", report), report
    return float(report.partition("Requests/sec:")[2].split()[0])


def request_all(url: str, paths: list[str]) -> None:
    report = _wrk(url, paths, _SCRIPT + _ONCE, seconds=600)
    assert f"{len(paths)} answered" in report, report
