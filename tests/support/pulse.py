"""A private PulseAudio server whose null sink stands in for a sound card with a loopback cable."""

import contextlib
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from support.programs import NO_SOUND, wait_until


class Loopback:
    """An s32le sink returns 16, 24 and 32-bit integers exactly; a float32le sink returns floats exactly."""

    def __init__(self, rate=48000, sample_format="s32le"):
        self.rate, self.sample_format = rate, sample_format

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="sw-")  # Short, as a socket's path must be.
        self.folder = Path(self._folder.name)
        self.env = {**NO_SOUND, "HOME": str(self.folder), "XDG_RUNTIME_DIR": str(self.folder),
                    "XDG_CONFIG_HOME": str(self.folder / ".config"),
                    "PULSE_SERVER": f"unix:{self.folder}/pulse.sock"}
        self._env = {**os.environ, **self.env}
        self.process = subprocess.Popen(
            ["pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
             "--disable-shm",
             "-L", f"module-null-sink sink_name=loop format={self.sample_format} rate={self.rate} "
                   "channels=2 norewinds=1",
             "-L", f"module-native-protocol-unix socket={self.folder}/pulse.sock auth-anonymous=1"],
            env=self._env, stderr=subprocess.DEVNULL)
        wait_until(lambda: "loop" in self.list("sinks"), "the sound server")
        return self

    def __exit__(self, *_):
        self.kill()
        self._folder.cleanup()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def list(self, kind):
        """`pactl list short KIND`: sinks, sink-inputs (players) or source-outputs (recorders)."""
        return subprocess.run(["pactl", "list", "short", kind], env=self._env, capture_output=True,
                              text=True).stdout

    @contextlib.contextmanager
    def recording(self):
        """Records with PulseAudio's own tool. Yields a function that gives the frames so far."""
        path = self.folder / "recording.raw"
        with path.open("wb") as file:
            recorder = subprocess.Popen(
                ["parec", "--device=loop.monitor", f"--format={self.sample_format}", f"--rate={self.rate}",
                 "--channels=2", "--latency-msec=50"], env=self._env, stdout=file)
        dtype = "<i4" if self.sample_format == "s32le" else "<f4"
        try:
            wait_until(lambda: path.stat().st_size > 0, "the recorder")
            yield lambda: np.fromfile(path, dtype, path.stat().st_size // 8 * 2).reshape(-1, 2)
        finally:
            recorder.kill()
            recorder.wait()
