"""`compare --spl` against a second implementation of the model, from the equations of van de Par et al."""

import math

import numpy as np
import pytest

from support.purity import read_wav

PASCALS_AT_0_DB = 20e-6


def rms_of(spl):
    return PASCALS_AT_0_DB * 10 ** (spl / 20)


def threshold_in_quiet(f):
    """Terhardt's, in pascals."""
    k = f / 1000
    return rms_of(np.minimum(3.64 * k ** -0.8 - 6.5 * np.exp(-0.6 * (k - 3.3) ** 2) + 1e-3 * k ** 4, 1000))


class Ear:
    """Spectra are mean squares in Pa^2. It has more filters than ours, which must make no difference."""

    def __init__(self, filters=90, order=4):
        erb_rates = np.linspace(0, 21.4 * np.log10(4.37 * 20 + 1), filters)
        self.centres = (1000 * (10 ** (erb_rates / 21.4) - 1) / 4.37)[:, None]
        self.order = order
        self.k = (2 ** (order - 1) * math.factorial(order - 1)
                  / (np.pi * math.prod(range(2 * order - 3, 0, -2))))
        f = np.array([1000.0])
        low, high = 1e-6, 1e6
        for _ in range(100):
            self.cs = np.sqrt(low * high)
            self.ca = self.cs * np.sum(self.gammatones(f) ** 2)
            heard = self.detectability(f, rms_of(70) ** 2, f, rms_of(52) ** 2) > 1
            low, high = (low, self.cs) if heard else (self.cs, high)

    def gammatones(self, f):
        erb = 24.7 * (4.37 * self.centres / 1000 + 1)
        return (1 + ((f - self.centres) / (self.k * erb)) ** 2) ** (-self.order / 2)

    def powers(self, f, spectrum):
        return np.sum((self.gammatones(f) / threshold_in_quiet(f)) ** 2 * spectrum, axis=1)

    def detectability(self, masker_f, masker, f, distortion):
        return self.cs * np.sum(self.powers(f, distortion) / (self.powers(masker_f, masker) + self.ca))


def predicted(samples, rate, hertz, spl):
    phases = 2 * np.pi * hertz * np.arange(len(samples)) / rate
    basis = np.c_[np.sin(phases), np.cos(phases)]
    fit = np.linalg.lstsq(basis, samples, rcond=None)[0]
    error = (samples - basis @ fit) * rms_of(spl) / np.sqrt(fit @ fit / 2)
    window = np.blackman(len(error))
    spectrum = 2 * np.abs(np.fft.rfft(error * window)[1:]) ** 2 / (len(error) * np.sum(window ** 2))
    f = np.fft.rfftfreq(len(error), 1 / rate)[1:]
    return 10 * np.log10(Ear().detectability(np.array([hertz]), rms_of(spl) ** 2, f, spectrum))


def test_the_second_implementation_meets_the_calibration_points_and_its_filters_are_an_erb_wide():
    ear, f = Ear(), np.array([1000.0])
    assert ear.detectability(f, 0, f, threshold_in_quiet(f) ** 2) == pytest.approx(1)
    assert ear.detectability(f, rms_of(70) ** 2, f, rms_of(52) ** 2) == pytest.approx(1)
    widths = np.sum(ear.gammatones(np.arange(1.0, 30000)) ** 2, axis=1)
    assert widths[40:] == pytest.approx(24.7 * (4.37 * ear.centres[40:, 0] / 1000 + 1), rel=1e-3)


@pytest.mark.parametrize("frequency, rate, spl", [("997", 48000, 70), ("C3", 44100, 90), ("5.3k", 96000, 45)])
def test_compare_agrees_with_it(sinewright, frequency, rate, spl):
    tone = ["--frequency", frequency, "--rate", rate]
    names = ["parabola", "table", "taylor", "cordic", "rt", "hrt", "hybrid-quartic"]
    report = sinewright.json("compare", "--algorithm", ",".join(names), "--spl", spl, *tone)
    assert report["spl_db"] == spl
    for name, row in zip(names, report["algorithms"], strict=True):
        sinewright.run("render", "a.wav", "--force", "--algorithm", name, "--seconds", 1, "--format", "f64",
                       *tone)
        expected = predicted(read_wav(sinewright.folder / "a.wav")[1], rate, row["frequency_hz"], spl)
        print(name, row["audibility_db"] - expected)
        assert row["audibility_db"] == pytest.approx(expected, abs=0.2), name


def test_the_figure_is_called_a_prediction_and_is_left_out_where_it_cannot_be_had(sinewright):
    assert "prediction" in sinewright.run("compare", "--algorithm", "table", "--spl", 70).stdout
    assert "audibility_db" not in sinewright.json("compare", "--algorithm", "table")["algorithms"][0]
    short = sinewright.json("compare", "--algorithm", "table", "--spl", 70, "--samples", 1000)
    assert short["algorithms"][0]["audibility_db"] is None and "50 ms" in short["warnings"][0]
    assert "0 to 120" in sinewright.refusal("compare", "--spl", 200)
