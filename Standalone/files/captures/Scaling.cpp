#include "files/captures/Scaling.h"

#include "text/Errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>
#include <span>

namespace sinewright {
namespace {

using Unit = CaptureScale::Unit;

double halfRangeOf(int bits) {
    return std::ldexp(1.0, bits - 1);
}

void rescale(Capture& capture, double zero, double fullScale) {
    for (double& sample : capture.samples)
        sample = (sample - zero) / fullScale;
}

/// How many low bits are zero in every sample. A few round values prove nothing, so then it is none.
int unusedLowBits(std::span<const double> words) {
    constexpr std::size_t enoughValues = 24;
    std::uint64_t used = 0;
    std::set<double> values;
    for (const double word : words) {
        used |= static_cast<std::uint64_t>(static_cast<std::int64_t>(std::min(word, 0x1p63 - 1024.0)));
        if (values.size() < enoughValues)
            values.insert(word);
    }
    return values.size() < enoughValues ? 0 : std::countr_zero(used);
}

bool areMultiples(std::span<const double> values, double step, double tolerance) {
    return std::ranges::all_of(
        values, [&](double value) { return std::abs(std::remainder(value / step, 1.0)) <= tolerance; });
}

/// With --bits, fractions of full scale must be codes: over 2^(bits-1), as in a float stream, or over the
/// largest code.
void takeAsCodes(Capture& capture, int bits) {
    const double half = halfRangeOf(bits);
    if (areMultiples(capture.samples, 1.0 / half, 0.2)) {
        rescale(capture, 0.0, (half - 1.0) / half);
        capture.scale.fullScale *= (half - 1.0) / half;
    } else if (!areMultiples(capture.samples, 1.0 / (half - 1.0), 0.2)) {
        throw InputError(fmt::format(
            "its samples do not fall on {}-bit steps of full scale; check --bits and --full-scale", bits));
    }
    capture.bits = bits;
}

/// How badly each sample is predicted from its neighbours, at best: nothing for a sine, much for one that a
/// wrong sign bit has cut in two.
double roughness(std::span<const double> codes, double wrapFrom) {
    const auto value = [&](std::size_t n) {
        return codes[n] >= wrapFrom ? codes[n] - 2.0 * wrapFrom : codes[n];
    };
    double middles = 0.0;
    double sides = 0.0;
    double products = 0.0;
    for (std::size_t n = 3; n < codes.size(); ++n) { // On differences, so that no offset matters.
        const double middle = value(n - 1) - value(n - 2);
        const double side = value(n) - value(n - 1) + value(n - 2) - value(n - 3);
        middles += middle * middle;
        sides += side * side;
        products += middle * side;
    }
    return std::max(middles > 0.0 ? sides - products * products / middles : 0.0, 1e-12 * sides);
}

Coding codingOf(std::span<const double> codes, int bits, bool bitPatterns) {
    const double asOffset = roughness(codes, 2.0 * halfRangeOf(bits));
    const double asSigned = roughness(codes, halfRangeOf(bits));
    const auto [lowest, highest] = std::ranges::minmax(codes);
    const bool crossesTheMiddle = lowest < halfRangeOf(bits) && highest >= halfRangeOf(bits);
    if (bitPatterns && crossesTheMiddle && asSigned < 2.0 * asOffset && asOffset < 2.0 * asSigned)
        throw InputError(
            "its codes could be two's complement or offset binary; give --coding signed or --coding offset");
    const bool isDead = highest == 0.0 && bitPatterns; // Silence, not an input stuck at the lower rail.
    return isDead || 2.0 * asSigned < asOffset ? Coding::twosComplement : Coding::offsetBinary;
}

/// The shortest word that holds the codes. Signed ones may be far from full scale, so take a usual length.
int inferredBits(double lowest, double highest, bool isSigned) {
    const auto widthOf = [](double value) {
        return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(value)));
    };
    if (!isSigned)
        return std::max(widthOf(highest), 2);
    const int needed = 1 + widthOf(std::max({highest, -lowest - 1.0, 0.0}));
    return needed > 24 ? std::max(needed, 32) : needed > 20 ? 24 : std::max(8, needed + needed % 2);
}

bool fitIn(int bits, double lowest, double highest) {
    const double half = halfRangeOf(bits);
    return lowest >= -half && highest < (lowest < 0.0 ? half : 2.0 * half);
}

void noteTopBits(Capture& capture, int bits, int wordBits) {
    capture.assumed.push_back(
        fmt::format("the codes are the top {} of each sample's {} bits; the rest are zero", bits, wordBits));
}

/// Codes that overflow `bits` may sit in a longer word: at its low end with the sign extended, or at its top.
void takeOutOfLongerWords(Capture& capture, int bits, bool maySignExtend) {
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const double half = halfRangeOf(bits);
    if (fitIn(bits, lowest, highest))
        return;
    const int wordBits = inferredBits(0.0, std::max(highest, 0.0), false);
    const double wrap = std::ldexp(1.0, wordBits);
    const auto isExtended = [&](double word) { return word >= 0.0 && (word < half || word >= wrap - half); };
    if (maySignExtend && std::ranges::all_of(capture.samples, isExtended)) {
        for (double& word : capture.samples)
            word -= word >= half ? wrap : 0.0;
        capture.assumed.push_back(
            fmt::format("the codes are two's complement, sign-extended from {} to {} bits", bits, wordBits));
    } else if (const int spare = (bits + unusedLowBits(capture.samples)) / 8 * 8 - bits;
               spare > 0 && fitIn(bits + spare, lowest, highest)) {
        rescale(capture, 0.0, std::ldexp(1.0, spare));
        noteTopBits(capture, bits, bits + spare);
    }
}

} // namespace

void scaleWords(Capture& capture, int wordBits, const CaptureOptions& options) {
    constexpr int shortestLikely = 8;
    const int bits = options.bits.value_or(
        std::max(wordBits - unusedLowBits(capture.samples), std::min(wordBits, shortestLikely)));
    if (bits > wordBits)
        throw InputError(fmt::format("--bits {} is more than the {} in each of its samples", bits, wordBits));
    const double step = std::ldexp(1.0, wordBits - bits);
    if (options.bits && bits < wordBits && !areMultiples(capture.samples, step, 0.0)) {
        capture.assumed.push_back(
            fmt::format("the codes are the low {} of each sample's {} bits", bits, wordBits));
        scaleCodes(capture, false, options);
        return;
    }
    if (bits < wordBits)
        noteTopBits(capture, bits, wordBits);
    capture.bits = bits;
    rescale(capture, 0.0, step * (halfRangeOf(bits) - 1.0));
}

void scaleFloats(Capture& capture, const CaptureOptions& options) {
    if (options.bits)
        takeAsCodes(capture, *options.bits);
    capture.scale = {};
}

void scaleCodes(Capture& capture, bool bitPatterns, const CaptureOptions& options) {
    if (options.bits)
        takeOutOfLongerWords(capture, *options.bits, options.coding != Coding::offsetBinary);
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const bool hasSign = lowest < 0.0;

    const int bits = options.bits.value_or(inferredBits(lowest, highest, hasSign));
    const double half = halfRangeOf(bits);
    if (!fitIn(bits, lowest, highest))
        throw InputError(fmt::format("its codes run from {} to {}, which do not fit in {} bits; check --bits",
                                     lowest, highest, bits));
    if (hasSign && options.coding == Coding::offsetBinary)
        throw InputError(
            fmt::format("its codes go down to {}, so they are not offset binary; check --coding", lowest));
    const Coding coding = hasSign          ? Coding::twosComplement
                          : options.coding ? *options.coding
                                           : codingOf(capture.samples, bits, bitPatterns);
    if (coding == Coding::twosComplement)
        for (double& code : capture.samples)
            code -= code >= half ? 2.0 * half : 0.0;
    if (!options.bits)
        capture.warnings.push_back(
            fmt::format("the word length is taken as {} bits from the codes' range; the level in "
                        "dBFS and ENOB rest on that, so give --bits to be sure",
                        bits));
    if (!hasSign && !options.coding)
        capture.assumed.push_back(fmt::format("the codes are {} (--coding)", coding == Coding::offsetBinary
                                                                                 ? "offset binary"
                                                                                 : "two's complement"));
    capture.bits = bits;
    capture.scale = {Unit::codes, coding == Coding::offsetBinary ? half : 0.0, half - 1.0};
    rescale(capture, capture.scale.zero, capture.scale.fullScale);
}

void scaleMeasurements(Capture& capture, bool inVolts, const CaptureOptions& options) {
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const double mean = std::reduce(capture.samples.begin(), capture.samples.end()) /
                        static_cast<double>(capture.samples.size());
    CaptureScale& scale = capture.scale;
    if (options.fullScaleVolts) {
        const double peak = *options.fullScaleVolts;
        const bool unipolar = lowest > -0.02 * peak && mean > 0.5 * peak;
        scale = {Unit::volts, unipolar ? peak : 0.0, peak};
        capture.assumed.push_back(fmt::format("the values are volts, in a range of {:.6g} to {:.6g} V",
                                              scale.zero - peak, scale.zero + peak));
    } else if (!inVolts && lowest >= -1.0 && highest <= 1.0) {
        const bool unipolar = lowest >= 0.0 && mean > 0.25;
        scale = {Unit::unknown, unipolar ? 0.5 : 0.0, unipolar ? 0.5 : 1.0};
        capture.assumed.push_back(fmt::format("full scale is {} to 1 (--full-scale)", unipolar ? "0" : "-1"));
    } else {
        scale = {.unit = inVolts ? Unit::volts : Unit::unknown, .known = false};
        if (inVolts)
            scale.volts = 1.0;
        capture.warnings.emplace_back(
            "full scale is not known, so the level in dBFS, the noise density and ENOB "
            "cannot be had; give --full-scale, such as 2Vpp");
    }
    rescale(capture, scale.zero, scale.fullScale);
    if (options.bits && !scale.known)
        throw InputError("its values are not codes, so --bits needs --full-scale as well, such as 2Vpp");
    if (options.bits)
        takeAsCodes(capture, *options.bits);
    if (options.fullScaleVolts)
        scale.volts = scale.fullScale;
}

} // namespace sinewright
