"""Puts a distorting converter into a Loopback, between what is played and what is recorded."""

import subprocess
import threading

import numpy as np


class Relay:
    """Reads the loop's sink, applies `convert` to each block of frames, and plays that into a second sink,
    whose monitor becomes the default input. Samples are floats with a full scale of 1."""

    def __init__(self, loopback, environment, convert):
        self.rate, self.environment, self.convert = loopback.rate, environment, convert

    def __enter__(self):
        self._pactl("load-module", "module-null-sink", "sink_name=adc", "format=s32le", f"rate={self.rate}",
                    "channels=2", "norewinds=1")
        self._pactl("set-default-sink", "loop")
        self._pactl("set-default-source", "adc.monitor")
        form = ["--raw", "--format=s32le", f"--rate={self.rate}", "--channels=2"]
        self.reader = subprocess.Popen(["parec", "--device=loop.monitor", "--latency-msec=20", *form],
                                       env=self.environment, stdout=subprocess.PIPE)
        self.writer = subprocess.Popen(["pacat", "--device=adc", "--latency-msec=200", *form],
                                       env=self.environment, stdin=subprocess.PIPE, bufsize=0)
        self.thread = threading.Thread(target=self._run)
        self.thread.start()
        return self

    def __exit__(self, *_):
        for process in (self.reader, self.writer):
            process.kill()
            process.wait()
        self.thread.join()

    def _pactl(self, *arguments):
        subprocess.run(["pactl", *arguments], env=self.environment, check=True, stdout=subprocess.DEVNULL)

    def _run(self):
        size = 8 * 480
        while len(block := self.reader.stdout.read(size)) == size:
            frames = self.convert(np.frombuffer(block, "<i4").reshape(-1, 2) / 2.0**31)
            try:
                self.writer.stdin.write(np.round(frames * 2.0**31).astype("<i4").tobytes())
            except BrokenPipeError:
                return
