#pragma once

#include "analysis/Analysis.h"
#include "analysis/Noise.h"
#include "analysis/SineFit.h"

#include <span>
#include <vector>

namespace sinewright {

/// A record's power, shared out between the fitted sinusoids and the noise.
struct Components {
    SineFit fit;
    ResidualSpectra spectra;
    Passband band;
    std::vector<Peak> lines; ///< One for each sinusoid of the fit, at its aliased frequency.
    /// Parts of the residual that belong to a line: the notch, then the skirts of harmonics. There are none
    /// with the fit method, or if the record has too few cycles for a notch.
    std::vector<Zone> zones;
    double noise = 0.0; ///< Mean square of the rest, in the band and weighted.
    /// Resolved lines beside the carrier, where it is notched or seems to wander.
    std::vector<Peak> sidebands;
    /// The carrier is spread by more than noise explains, however little that matters.
    bool hasSkirts = false;
    bool fitHolds = true; ///< False if the tone wanders so far that the fit left more of it than it took.
};

[[nodiscard]] Passband passbandOf(const AnalysisOptions& options, double rateHz);

/// `samples` are those that were fitted, and `periodogram` must be planned for them.
[[nodiscard]] Components componentsOf(std::span<const double> samples, SineFit fit, double rateHz,
                                      const AnalysisOptions& options, Periodogram& periodogram);

/// Whether skirts round the carrier make up enough of the residual to spoil the fit's figures.
[[nodiscard]] bool carrierWanders(const Components& components);

/// The resolved lines of the band that lie in a zone. A zone hides only skirts, so they count as spurs and
/// noise.
[[nodiscard]] std::vector<Peak> linesInZones(const Components& components);

/// `components.noise` under another weighting.
[[nodiscard]] double noiseOf(const Components& components, const Passband& band);

} // namespace sinewright
