#pragma once

#include "analysis/SineFit.h"

#include <cstddef>
#include <functional>
#include <span>

namespace sinewright {

/// A stretch of a record.
struct SampleRange {
    std::size_t first = 0;
    std::size_t count = 0;

    [[nodiscard]] std::span<const double> of(std::span<const double> samples) const {
        return samples.subspan(first, count);
    }
};

struct SoundingPart {
    SampleRange range;
    bool interrupted = false; ///< The tone also sounds elsewhere, beyond a gap.
};

/// The longest stretch over which a tone near this frequency sounds, judged by its narrow-band envelope.
/// Among other tones, the envelope must be taken over `leastBlock` samples that span their beats.
[[nodiscard]] SoundingPart findSoundingPart(std::span<const double> samples, double cyclesPerSample,
                                            std::size_t leastBlock = 0);

/// The fitted record less any end where the error stands far above that in its middle: the tail of a
/// fade, or settling. Such ends also pull on the fit, so fit again and ask again until nothing changes.
[[nodiscard]] SampleRange findSettledPart(const SineFit& fit);

/// Trims `range`, which `fit` is of, of its fades and then until it has settled, keeping `fewestSamples` at
/// least. `fitIn` fits a range of the record again, from a frequency in cycles a sample. It may take the
/// memory of `fit.residual`, which is not read again.
void settle(std::span<const double> samples, std::size_t fewestSamples, SampleRange& range, SineFit& fit,
            const std::function<SineFit(SampleRange, double)>& fitIn);

/// The samples in `cycles` periods of a tone, or of its beat with half the rate if that is slower.
[[nodiscard]] std::size_t samplesInCycles(double cyclesPerSample, double cycles) noexcept;

} // namespace sinewright
