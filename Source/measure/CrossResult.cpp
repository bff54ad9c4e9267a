#include "analysis/PowerRatio.h"
#include "measure/ToneResult.h"
#include "measure/Warnings.h"
#include "measure/detail/CommonFigures.h"
#include "text/Errors.h"

namespace sinewright::measure {
namespace {

void describeCross(ToneResult& result, int second) {
    Capture& capture = result.capture;
    if (!result.cross) {
        capture.warnings.push_back(phrase(
            "`cross` cannot be had: channels {} and {} do not both hold one steady tone, or both noise alone",
            capture.channel, second));
        return;
    }
    const CrossNoise& noise = *result.cross;
    capture.assumed.push_back(phrase("the noise is what channels {0} and {1} have in common; the level, "
                                     "harmonics and SFDR are channel {0}'s (`cross`)",
                                     capture.channel, second));
    if (noise.inverted)
        capture.assumed.emplace_back(fmt::format("channel {} is inverted", second));
    if (noise.skewSeconds != 0.0)
        capture.assumed.emplace_back(fmt::format("channel {} is late by {:.3f} samples, which was undone",
                                                 second, noise.skewSeconds * result.analysis.rateHz));
    if (!noise.hasConverged())
        capture.warnings.push_back(warningOfConvergence(result, noise));
    if (!noise.inStep)
        capture.warnings.emplace_back(
            "the two inputs hear the noise in different phases, so the cross-spectrum reads it low; they "
            "must have the same filters and delay");
}

} // namespace

Phrase warningOfConvergence(const ToneResult& result, const CrossNoise& noise, std::uint64_t records) {
    if (!noise.isResolved()) {
        const double most = std::max(noise.power, 0.0) + 3.0 * noise.deviation;
        return phrase(
            "the cross-spectrum has not converged: the common noise cannot yet be told from chance, and lies "
            "{:.1f} dB or more under channel {}'s; ten times as long a record sees 5 dB deeper",
            std::max(-powerRatioDb(most, noise.firstPower), 0.0), result.capture.channel);
    }
    const double longer = noise.lengthToConverge();
    const double seconds = static_cast<double>(records * result.analysis.samples) / result.analysis.rateHz;
    return phrase(
        "the cross-spectrum has not converged: its noise may be off by {:.1f} dB; {} dB takes about {}",
        noise.uncertaintyDb(), convergedDb,
        result.capture.rateHz ? fmt::format("{:.3g} s", longer * seconds)
                              : fmt::format("{:.3g} times as many samples", longer));
}

ToneResult crossResultOf(std::string title, Capture first, const Capture& second, const Request& request) {
    if (first.samples.size() != second.samples.size())
        throw InputError(phrase("`cross` needs two channels of one recording, and these differ in length"));
    ToneResult result = resultOf(std::move(title), std::move(first), request);
    addNew(result.capture.warnings, second.warnings);
    Analysis& analysis = result.analysis;
    result.crossedWith = second.channel;
    result.cross = takeCrossNoise(analysis, result.capture.samples, second.samples, result.options);
    if (!result.cross) { // One input's own noise must not pass for what was asked.
        analysis.idle.reset();
        if (analysis.tone)
            analysis.tone->noiseTrusted = false;
    }
    describeCross(result, second.channel);
    return result;
}

Figures crossFigures(const ToneResult& result) {
    const CrossNoise noise = result.cross.value_or(CrossNoise{});
    const bool resolved = noise.isResolved();
    const bool inDbfs = result.cross && result.capture.scale.known;
    const int second = result.crossedWith.value_or(0);
    const Layout depth{
        .line = 4, .remark = fmt::format("common noise under channel {}'s whole", result.capture.channel)};
    const Layout spread{.line = 4, .remark = noise.hasConverged() ? "converged" : "not converged"};
    const std::vector own{powerRatioDb(noise.firstPower, fullScalePower),
                          powerRatioDb(noise.secondPower, fullScalePower)};
    // clang-format off
    return {
        {"cross_channels", std::vector{static_cast<std::uint32_t>(result.capture.channel),
                                       static_cast<std::uint32_t>(second)}},
        {"cross_noise_dbfs", valueIf(resolved && inDbfs, powerRatioDb(noise.power, fullScalePower))},
        {"cross_inputs_dbfs", valueIf(inDbfs, own)},
        {"cross_depth_db", valueIf(resolved, -powerRatioDb(noise.power, noise.firstPower)), "Cross depth",
         "dB", 2, Better::neither, depth},
        {"cross_uncertainty_db", valueIf(resolved, noise.uncertaintyDb()), "Uncertainty", "dB", 2,
         Better::lower, spread},
        {"cross_converged", noise.hasConverged()},
    };
    // clang-format on
}

} // namespace sinewright::measure
