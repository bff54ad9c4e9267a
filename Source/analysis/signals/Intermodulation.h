#pragma once

#include "analysis/signals/ToneSet.h"

#include <array>

namespace sinewright {

/// A two-tone test, after IEC 60268-3. Within an order the products' amplitudes add; orders add in power.
struct TwoToneTest {
    enum class Kind {
        /// SMPTE and DIN. Order n is the pair f2 +- (n-1) f1, against the upper tone: its modulation depth.
        modulation,
        /// CCIF. Orders 2 and 4 are f2-f1 and 2(f2-f1); 3 and 5 are the first and second pair beside the
        /// tones. All are against the sum of the two tones' amplitudes.
        difference,
    };
    Kind kind = Kind::modulation;
    double lowHz = 0.0, highHz = 0.0;
};

inline constexpr int highestProductOrder = 5;

/// What the path made at `ofLow` f1 + `ofHigh` f2.
struct Product {
    int ofLow = 0, ofHigh = 0;
    Line line;
    double levelDb = 0.0; ///< Against the test's reference.

    [[nodiscard]] int order() const noexcept { return std::abs(ofLow) + std::abs(ofHigh); }
    /// Such as "2f1-f2".
    [[nodiscard]] std::string name() const;
};

struct Intermodulation {
    std::vector<Product> products; ///< Those below half the rate. Only those in the band count.
    /// By order, from 2. Empty if none of that order's products counts.
    std::array<std::optional<double>, highestProductOrder - 1> ordersDb;
    std::optional<double> totalDb;
};

[[nodiscard]] ExpectedLines linesOf(const TwoToneTest& test, double rateHz);

/// `set` must come from linesOf() at its rate. If either tone is missing, its figures are taken away and a
/// warning says so.
[[nodiscard]] Intermodulation intermodulationOf(const TwoToneTest& test, ToneSet& set);

} // namespace sinewright
