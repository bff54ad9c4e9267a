#pragma once

#include "analysis/Analysis.h"
#include "analysis/PowerSpectrum.h"

#include <optional>
#include <span>

namespace sinewright {

/// A tone that was asked for is looked for within this share of its frequency. That is more than any two
/// clocks differ, and takes in 1 kHz for 997 Hz.
inline constexpr double toneTolerance = 0.02;

/// Power grids keep their frequency within this share.
inline constexpr double mainsTolerance = 0.01;
/// Distortion that is strong enough to pass for a tone has an order up to this.
inline constexpr int strongOrders = 10;

/// Below this rate a record is not of audio, and nothing in it is called sub-sonic.
inline constexpr double lowestAudioRateHz = 8000.0;

/// What the spectrum of a whole record offers as its tone.
struct ToneCandidates {
    std::optional<Peak> line;               ///< The narrow line that is most likely meant.
    std::optional<AnalysisWarning> warning; ///< To be given if that line is measured.
    /// The highest peak, if it is stronger and no line: a tone of a few cycles, a brief one, drift or noise.
    /// Only a fit can tell which.
    std::optional<Peak> broad;
    bool broadMayBeDrift = false; ///< Even if it fits as a tone, the line is likelier to be meant.
    double beat = 0.0; ///< How far from the line a second tone lies that beats with it, if one does.
};

/// `periodogram` must be planned for the record, and works in `work`.
[[nodiscard]] ToneCandidates findCandidates(std::span<const double> samples, double rateHz,
                                            const AnalysisOptions& options, Periodogram& periodogram,
                                            std::vector<double>& work);

/// The frequency under which a record's content is sub-sonic drift, in cycles a sample.
[[nodiscard]] double subsonicLimit(double rateHz) noexcept;

/// Which multiple of 50 or 60 Hz this is, up to the third, as the hum of a transformer or a rectifier; else
/// 0.
[[nodiscard]] int mainsOrderOf(double hertz) noexcept;

/// Whether a frequency is within a bin and a half of where a harmonic of another appears, up to this order.
[[nodiscard]] bool isHarmonicOf(double frequency, double fundamental, int highestOrder,
                                double binWidth) noexcept;

} // namespace sinewright
