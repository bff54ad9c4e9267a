#pragma once

#include "analysis/signals/ToneSet.h"

namespace sinewright {

/// The J-test is a tone at a quarter of the rate, with its lowest bit toggled at this share of the rate.
inline constexpr int jtestPeriod = 192;

/// The two lines at an odd multiple of the toggling rate on either side of the tone.
struct SidebandPair {
    double offsetHz = 0.0;
    Line lower, upper;
    double lowerDbc = 0.0, upperDbc = 0.0;
    /// The toggled bit's own harmonics fall here too: a perfect path reads these.
    double ownLowerDbc = 0.0, ownUpperDbc = 0.0;
};

struct Jitter {
    int bits = 24;                   ///< Of the J-test.
    std::vector<SidebandPair> pairs; ///< The nearest eight, which reach 3.75 kHz either way at 48 kHz.
    double worstDbc = 0.0;           ///< The largest of their lines.
    double worstOffsetHz = 0.0;      ///< Negative below the tone.
    double excessDb = 0.0;           ///< The most that any of them stands above its own level.
    double rmsSeconds = 0.0;         ///< The jitter that would make them all.
    double ownRmsSeconds = 0.0;      ///< What a perfect path reads.
    double noiseDbc = 0.0;           ///< What noise alone puts in one line. Lines near this level are noise.
};

/// `playedRateHz` is the rate of the J-test itself, which the recording need not share.
[[nodiscard]] ExpectedLines jtestLines(double playedRateHz, double rateHz);

/// Where a J-test's noise and other spurs are counted, unless a band is given: as far as its pairs reach.
[[nodiscard]] Band jtestBand(double playedRateHz);

/// `figures` must come from jtestLines(). With `bits` zero, the toggled bit's size tells 16 from 24.
[[nodiscard]] Jitter jitterOf(const ToneSetFigures& figures, const Analysis& record, int bits);

} // namespace sinewright
