#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace sinewright {

enum class Window {
    rectangular, ///< Weighs every sample alike, and leaks.
    hann,
    /// sin^8: a main lobe of five bins either side, then 54 dB an octave with no floor.
    steep,
};

/// Half the width of the steep window's main lobe, in bins.
inline constexpr double steepLobeBins = 5.0;

/// PowerSpectrum::floorNear() looks this many bins either way, whose median is good to a decibel.
inline constexpr std::size_t floorReachBins = 128;

/// A window's weights, which are symmetric and peak at 1.
[[nodiscard]] std::vector<double> windowWeights(Window window, std::size_t samples);

/// A component of a spectrum.
struct Peak {
    double cyclesPerSample = 0.0;
    double power = 0.0; ///< Mean square.
};

/// A one-sided periodogram. Frequencies are in cycles a sample.
struct PowerSpectrum {
    std::vector<double> bins; ///< From DC to half the rate; noise reads the same in all of them.
    double binWidth = 0.0;
    double noiseBandwidth = 1.0; ///< Of the window, in bins: a sine's power over its peak bin.

    /// The nearest bin that exists.
    [[nodiscard]] std::size_t binAt(double frequency) const noexcept;
    [[nodiscard]] double frequencyOf(std::size_t bin) const noexcept {
        return static_cast<double>(bin) * binWidth;
    }

    /// How much of a bin lies between DC and half the rate: half of those at the ends.
    [[nodiscard]] double shareOf(std::size_t bin) const noexcept {
        return bin == 0 || bin + 1 == bins.size() ? 0.5 : 1.0;
    }

    /// The mean square between two frequencies.
    [[nodiscard]] double powerBetween(double low, double high) const noexcept;

    /// The noise in one bin between two frequencies, from the median, which spurs do not move.
    [[nodiscard]] double floorBetween(double low, double high) const;

    /// The same among the few hundred bins round a frequency.
    [[nodiscard]] double floorNear(double frequency) const;

    /// The sine that peaks in this bin, by a parabola through the logarithms of three bins.
    [[nodiscard]] Peak peakAt(std::size_t bin) const noexcept;
};

/// Takes periodograms of records of one length, padded with zeros to a length that FFTW is quick at.
/// Any thread may make and use its own: FFTW's planner is put under its lock first.
class Periodogram {
public:
    explicit Periodogram(std::size_t samples);
    ~Periodogram();
    Periodogram(const Periodogram&) = delete;
    Periodogram& operator=(const Periodogram&) = delete;
    Periodogram(Periodogram&& other) noexcept;
    Periodogram& operator=(Periodogram&& other) noexcept;

    /// The spectrum of the samples less `offset`; they may be fewer than planned for.
    [[nodiscard]] PowerSpectrum of(std::span<const double> samples, Window window, double offset = 0.0);

    /// The same, working in the caller's memory, so that it can serve again. `work` is resized and spoilt. It
    /// may hold the samples themselves; they are then copied only if it has no room for their padding.
    [[nodiscard]] PowerSpectrum of(std::span<const double> samples, Window window, double offset,
                                   std::vector<double>& work);

    /// The spectra of the samples under the rectangular window and the steep one, taken in their own memory.
    /// Whenever that has spoilt them, `restore` is called to write them again.
    [[nodiscard]] std::pair<PowerSpectrum, PowerSpectrum>
    plainAndSteepOf(std::vector<double>& samples, const std::function<void()>& restore);

private:
    struct Transform;
    std::unique_ptr<Transform> transform_;
};

/// The middle value; zero if there are none.
[[nodiscard]] double medianOf(std::vector<double> values);

} // namespace sinewright
