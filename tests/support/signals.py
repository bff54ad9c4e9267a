"""Test signals and WAV files, made without any of the product's code."""

import struct

import numpy as np

RATE = 48000


def sine(count, hertz=997.0, dbfs=0.0, degrees=0.0):
    return 10 ** (dbfs / 20) * np.sin(2 * np.pi * (hertz * np.arange(count) / RATE + degrees / 360))


def noise(count, dbfs, seed=1):
    """Gaussian, with exactly the power of a sine at this level."""
    values = np.random.default_rng(seed).standard_normal(count)
    return values * 10 ** (dbfs / 20) / np.sqrt(2 * np.mean(values**2))


def codes(values, bits):
    top = 2 ** (bits - 1) - 1
    return np.clip(np.round(values * float(top)), -top - 1, top).astype(np.int64)


def packed(words, width):
    """Little-endian integers of so many bytes."""
    return words.astype("<i8").reshape(-1, 1).view(np.uint8)[:, :width].tobytes()


def wav(data, width, channels=1, floats=False, extensible=False, rf64=False, size=None):
    """A WAV file round packed samples. `size` overrides the length that its header states."""
    size = len(data) if size is None else size
    tag = 3 if floats else 1
    form = struct.pack("<HHIIHH", 0xFFFE if extensible else tag, channels, RATE, RATE * width * channels,
                       width * channels, 8 * width)
    if extensible:
        form += struct.pack("<HHIH", 22, 8 * width, 0, tag) + bytes.fromhex("000000001000800000aa00389b71")
    chunks = b"fmt " + struct.pack("<I", len(form)) + form + b"data"
    if rf64:
        sizes = struct.pack("<IQQQI", 28, size + len(chunks) + 44, size, size // width // channels, 0)
        return b"RF64\xff\xff\xff\xffWAVEds64" + sizes + chunks + b"\xff\xff\xff\xff" + data
    whole = min(size + len(chunks) + 8, 0xFFFFFFFF)
    return b"RIFF" + struct.pack("<I", whole) + b"WAVE" + chunks + struct.pack("<I", size) + data


def float_wav(values):
    return wav(np.asarray(values, "<f8").tobytes(), 8, floats=True)
