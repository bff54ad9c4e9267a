"""Measures of a signal that share no code with the product."""

import warnings

import numpy as np
from scipy.io import wavfile

WIDE_TURN = 8 * np.arctan(np.longdouble(1))


def decibels(amplitude):
    return float(20 * np.log10(amplitude))


def read_wav(path):
    """The rate and the samples, as SciPy has them: 24-bit codes stand in the top of 32."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of the metadata chunk.
        return wavfile.read(path)


def split_tones(samples, words):
    """Least squares at known 64-bit tuning words, in extended precision.

    Returns each tone as a complex amplitude, whose angle is 0 for a sine, and all that is left.
    """
    angles = np.outer(np.arange(len(samples), dtype=np.uint64), np.array(words, np.uint64)).view(np.int64)
    angles = angles.astype(np.longdouble) * (WIDE_TURN / 2.0 ** 64)
    basis = np.hstack([np.sin(angles), np.cos(angles)])
    weights, rest = np.zeros(basis.shape[1], np.longdouble), samples.astype(np.longdouble)
    for _ in range(2):
        weights += np.linalg.lstsq(basis.astype(float), rest.astype(float), rcond=None)[0]
        rest = samples - basis @ weights
    return weights[:len(words)].astype(float) + 1j * weights[len(words):].astype(float), rest.astype(float)


def sinad(samples, word):
    (tone,), rest = split_tones(samples, [int(word)])
    return decibels(abs(tone) / np.sqrt(2 * np.mean(rest ** 2)))
