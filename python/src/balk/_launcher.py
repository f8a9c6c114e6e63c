"""Finds the command that starts Balk, and is the ``balk`` command that the wheel installs."""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

from ._errors import JavaError

_RELEASE = Path(__file__).resolve().parent / "_release"
# Java refuses two collectors, and a file of options may name one.
_COLLECTOR = re.compile(r"UseSerialGC|\+Use(Parallel|G1|Z|Shenandoah|Epsilon)GC|\+AggressiveHeap|@|XX:Flags"
                        r"|XX:VMOptionsFile")
_OPTION_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "BALK_JAVA_OPTIONS")


def command() -> list[str]:
    """The start of a command line, to which Balk's arguments are added."""
    named = os.environ.get("BALK_COMMAND")
    if not named:
        return _own()
    found = shutil.which(named)
    if not found:
        raise JavaError(f"BALK_COMMAND is {named}, which is no program. Name Balk's launcher, or unset the variable.")
    return [found]


def _own() -> list[str]:
    jar = _RELEASE / "lib" / "balk.jar"
    if not jar.is_file():
        checkout = _RELEASE.parent.parent.parent.parent
        if sys.platform != "win32" and (checkout / "balk-dist").is_dir():
            return [str(checkout / "balk")]
        raise JavaError("This copy of the package has no balk.jar. Install its wheel, or set BALK_COMMAND to Balk's "
                        "launcher.")
    java = _java()
    if sys.platform == "win32":
        return _without_shell(java, jar)
    # The release's own launcher, which also keeps the archive of classes that makes Java start faster.
    return ["/bin/sh", "-euc", '. "$1"; shift; launch "$@"', "balk", str(jar.with_name("launch.sh")), str(jar),
            str(_RELEASE / "examples" / "two-speed.yaml")]


def _java() -> str:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    name = "java.exe" if sys.platform == "win32" else "java"
    found = shutil.which(os.path.join(home, "bin", name) if home else name)
    if not found:
        raise JavaError("Java was not found. Install Java 17 or later, or correct JAVA_HOME.")
    return found


def _without_shell(java: str, jar: Path) -> list[str]:
    """What balk.cmd runs. Going through cmd.exe would turn an argument such as meanWait>2 into a redirection."""
    chosen = any(_COLLECTOR.search(os.environ.get(name, "")) for name in _OPTION_VARIABLES)
    return [java, "-Xlog:disable", "-XX:+DisplayVMOutputToStderr", *([] if chosen else ["-XX:+UseSerialGC"]),
            "-XX:-UsePerfData", *os.environ.get("BALK_JAVA_OPTIONS", "").split(), "-jar", str(jar)]


def main() -> NoReturn:
    try:
        # BALK_COMMAND is not heeded here, since it may name this very command.
        line = _own() + sys.argv[1:]
    except JavaError as error:
        sys.exit(f"balk: {error}")
    if sys.platform == "win32":
        # Windows has no exec that keeps the exit status. Ctrl-C reaches Java by itself.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(line))
    # Python ignores these two, and a program that it executes would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    os.execv(line[0], line)
