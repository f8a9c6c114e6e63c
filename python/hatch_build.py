"""Puts the jar, its launcher and its licences into the wheel and the sdist."""

import os
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The launcher solves the example to learn which classes to archive.
PARTS = ("lib/", "licenses/", "LICENSE", "THIRD-PARTY.txt", "examples/two-speed.yaml")


class ReleaseHook(BuildHookInterface):
    unpacked = None

    def initialize(self, version, build_data):
        # An editable install runs the checkout's launcher, and an sdist already has the parts.
        if version == "editable" or Path(self.root, "src/balk/_release/lib/balk.jar").is_file():
            return
        release = f"balk-{self.metadata.version}"
        path = os.environ.get("BALK_RELEASE") or self.build(release)
        self.unpacked = tempfile.TemporaryDirectory()
        with zipfile.ZipFile(path) as archive:
            if f"{release}/lib/balk.jar" not in archive.namelist():
                raise RuntimeError(f"{path} is not the zip archive of {release}.")
            wanted = tuple(f"{release}/{part}" for part in PARTS)
            archive.extractall(self.unpacked.name, [name for name in archive.namelist() if name.startswith(wanted)])
        package = "src/balk" if self.target_name == "sdist" else "balk"
        build_data["force_include"][str(Path(self.unpacked.name, release))] = f"{package}/_release"

    def finalize(self, version, build_data, artifact_path):
        if self.unpacked:
            self.unpacked.cleanup()

    def build(self, release):
        checkout = Path(self.root).parent
        if not (checkout / "balk-dist/pom.xml").is_file():
            raise RuntimeError("Balk's Java source is not beside this folder. Build from a whole checkout, or set "
                               "BALK_RELEASE to a release's zip archive.")
        maven = shutil.which("mvn")
        if not maven:
            raise RuntimeError("Building Balk from its source needs JDK 17 or later and Maven 3.8.7 or later, and mvn "
                               "was not found. Install them, or install a wheel, which needs only Java.")
        # The build ends before the optimising compiler could repay its time.
        options = "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")
        subprocess.run([maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "balk-dist", "-am", "package"],
                       cwd=checkout, env={**os.environ, "MAVEN_OPTS": options}, stdin=subprocess.DEVNULL, check=True)
        return checkout / "balk-dist/target" / f"{release}.zip"
