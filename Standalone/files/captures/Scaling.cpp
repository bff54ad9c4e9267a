#include "files/captures/Scaling.h"

#include "files/captures/LongerWords.h"
#include "files/captures/Readers.h"
#include "files/captures/Smoothness.h"
#include "nco/Decibels.h"
#include "output/SampleFormat.h"
#include "text/Errors.h"
#include "vector/detail/RecordKernels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace sinewright::captures {
namespace {

using Unit = CaptureScale::Unit;

void rescale(Capture& capture, double zero, double fullScale) {
    recordKernels().rescale(zero, fullScale, capture.samples);
}

bool areMultiples(std::span<const double> values, double step, double tolerance) {
    return std::ranges::all_of(
        values, [&](double value) { return std::abs(std::remainder(value / step, 1.0)) <= tolerance; });
}

/// What is left of a step after rounding, or dither, in a word that is a few bits longer.
constexpr double stepTolerance = 0.2;

/// With --bits, fractions of full scale must be codes: over 2^(bits-1), as in a float stream, or over the
/// largest code.
void takeAsCodes(Capture& capture, int bits) {
    const double half = halfRangeOf(bits);
    if (areMultiples(capture.samples, 1.0 / half, stepTolerance)) {
        rescale(capture, 0.0, (half - 1.0) / half);
        capture.scale.fullScale *= (half - 1.0) / half;
    } else if (!areMultiples(capture.samples, 1.0 / (half - 1.0), stepTolerance)) {
        throw InputError(phrase(
            "its samples do not fall on {}-bit steps of full scale; check `bits` and `full-scale`", bits));
    }
    capture.bits = bits;
}

/// False, with nothing done, for any other capture.
bool scaleBitStream(Capture& capture, const CaptureOptions& options) {
    if (!isBitStream(capture.samples, options))
        return false;
    const auto [low, high] = std::ranges::minmax(capture.samples);
    const auto isEither = [low = low, high = high](double value) { return value == low || value == high; };
    if (low == high || !std::ranges::all_of(capture.samples, isEither))
        throw InputError(
            phrase("`bits` 1 is for a stream of two values, such as 0 and 1, one to a sample; check `bits`"));
    capture.bits = 1;
    capture.scale = {Unit::codes, 0.5 * (low + high), 0.5 * (high - low)};
    rescale(capture, capture.scale.zero, capture.scale.fullScale);
    if (!options.bits)
        capture.assumed.push_back(phrase("it is a one-bit stream of {} and {} (`bits`)", low, high));
    return true;
}

Coding codingOf(std::span<const double> codes, int bits, bool bitPatterns) {
    const double asOffset = roughness(codes);
    const double asSigned = roughness(codes, halfRangeOf(bits));
    const auto [lowest, highest] = std::ranges::minmax(codes);
    const bool crossesTheMiddle = lowest < halfRangeOf(bits) && highest >= halfRangeOf(bits);
    if (bitPatterns && crossesTheMiddle && asSigned < 2.0 * asOffset && asOffset < 2.0 * asSigned)
        throw InputError(phrase(
            "its codes could be two's complement or offset binary; give `coding` signed or `coding` offset"));
    const bool isDead = highest == 0.0 && bitPatterns; // Silence, not an input stuck at the lower rail.
    return isDead || 2.0 * asSigned < asOffset ? Coding::twosComplement : Coding::offsetBinary;
}

/// The shortest word that holds the codes. Signed ones may be far from full scale, so take a usual length.
int inferredBits(double lowest, double highest, bool isSigned) {
    if (!isSigned)
        return std::max(widthOf(highest), 2);
    const int needed = 1 + widthOf(std::max({highest, -lowest - 1.0, 0.0}));
    return needed > 24 ? std::max(needed, 32) : needed > 20 ? 24 : std::max(8, needed + needed % 2);
}

/// The word length in a player's settings, if these codes can be what it wrote: their range gives the same,
/// or they peak at its level. A format that no player has was meant for the capture.
std::optional<int> playersBits(double lowest, double highest, const PlayerSettings& player) {
    constexpr double sameLevelDb = 1.0; // Leaves room for dither, and for a peak that falls between samples.
    if (!player.format || player.format->kind == RawFormat::Kind::floating)
        return std::nullopt;
    const int bits = 8 * player.format->bytes;
    const bool isPlayers =
        player.format->kind == RawFormat::Kind::signedCode && bits > 8 && !player.format->bigEndian;
    const double peakDbfs = decibelsOf(std::max(highest, -lowest) / halfRangeOf(bits));
    const bool atItsLevel =
        lowest < 0.0 && player.levelDbfs && std::abs(peakDbfs - *player.levelDbfs) < sameLevelDb;
    const bool suits = !isPlayers || atItsLevel || inferredBits(lowest, highest, lowest < 0.0) == bits;
    return suits && fitIn(bits, lowest, highest) ? std::optional(bits) : std::nullopt;
}

/// Codes that were scaled to the longer word's largest code, and perhaps dithered there.
bool takeRescaledCodes(Capture& capture, int bits, int wordBits) {
    constexpr int minSpareBits = 4; // With fewer, any word lies near some step.
    const double step = std::ldexp(1.0, wordBits - bits);
    const double stretched = largestCode(wordBits) / largestCode(bits);
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    if (wordBits - bits < minSpareBits || highest - lowest < std::max(2.0 * halfRangeOf(bits), step))
        return false;
    for (const double candidate : {stretched, step}) {
        if (areMultiples(capture.samples, candidate, stepTolerance)) {
            capture.assumed.push_back(
                fmt::format("the codes have {} bits, scaled up to fill each sample's {}", bits, wordBits));
            capture.bits = bits;
            rescale(capture, 0.0, candidate * largestCode(bits));
            return true;
        }
    }
    return false;
}

/// Integers whose word length and coding may have to be inferred.
void scaleCodes(Capture& capture, bool bitPatterns, const CaptureOptions& options) {
    if (options.bits)
        extractCodes(capture, *options.bits, options.coding != Coding::offsetBinary);
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const bool hasSign = lowest < 0.0;

    const std::optional<int> given =
        options.bits ? options.bits : playersBits(lowest, highest, options.player);
    const int bits = given.value_or(inferredBits(lowest, highest, hasSign));
    const double half = halfRangeOf(bits);
    if (!fitIn(bits, lowest, highest))
        throw InputError(
            phrase("its codes run from {} to {}, which do not fit in {} bits nor fall on their steps; "
                   "check `bits`, or leave it out if the level was changed after the converter",
                   lowest, highest, bits));
    if (hasSign && options.coding == Coding::offsetBinary)
        throw InputError(
            phrase("its codes go down to {}, so they are not offset binary; check `coding`", lowest));
    const Coding coding = hasSign          ? Coding::twosComplement
                          : options.coding ? *options.coding
                                           : codingOf(capture.samples, bits, bitPatterns);
    if (coding == Coding::twosComplement)
        for (double& code : capture.samples)
            code -= code >= half ? 2.0 * half : 0.0;
    if (given && !options.bits)
        capture.assumed.push_back(
            phrase("the word length, {} bits, is the settings file's format (`bits`)", bits));
    if (!given)
        capture.warnings.push_back(
            phrase("the word length is taken as {} bits from the codes' range; the level in "
                   "dBFS and ENOB rest on that, so give `bits` to be sure",
                   bits));
    if (!hasSign && !options.coding)
        capture.assumed.push_back(phrase("the codes are {} (`coding`)", coding == Coding::offsetBinary
                                                                            ? "offset binary"
                                                                            : "two's complement"));
    capture.bits = bits;
    capture.scale = {Unit::codes, coding == Coding::offsetBinary ? half : 0.0, half - 1.0};
    rescale(capture, capture.scale.zero, capture.scale.fullScale);
}

/// Volts, or numbers of another unit or none.
void scaleMeasurements(Capture& capture, NumberUnit unit, const CaptureOptions& options) {
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const double mean = std::reduce(capture.samples.begin(), capture.samples.end()) /
                        static_cast<double>(capture.samples.size());
    CaptureScale& scale = capture.scale;
    const bool areFractions = unit == NumberUnit::none && lowest >= -1.0 && highest <= 1.0;
    std::optional<double> fullScale = options.fullScaleVolts;
    if (!fullScale && !areFractions && unit != NumberUnit::other)
        fullScale = options.player.fullScaleVolts;
    if (fullScale) {
        const double peak = *fullScale;
        const bool unipolar = lowest > -0.02 * peak && mean > 0.5 * peak;
        scale = {Unit::volts, unipolar ? peak : 0.0, peak};
        capture.assumed.push_back(phrase(
            "the values are volts, in a range of {:.6g} to {:.6g} V{}", scale.zero - peak, scale.zero + peak,
            options.fullScaleVolts ? Phrase() : phrase(", which is the player's (`full-scale`)")));
    } else if (areFractions) {
        const bool unipolar = lowest >= 0.0 && mean > 0.25;
        scale = {Unit::unknown, unipolar ? 0.5 : 0.0, unipolar ? 0.5 : 1.0};
        capture.assumed.push_back(phrase("full scale is {} to 1 (`full-scale`)", unipolar ? "0" : "-1"));
    } else {
        scale = unit == NumberUnit::volts ? CaptureScale{.unit = Unit::volts, .known = false, .volts = 1.0}
                                          : CaptureScale{.unit = Unit::unknown, .known = false};
        capture.warnings.push_back(
            phrase("full scale is not known, so the level in dBFS, the noise density and ENOB "
                   "cannot be had; give `full-scale`, such as 2Vpp"));
    }
    rescale(capture, scale.zero, scale.fullScale);
    if (options.bits && !scale.known)
        throw InputError(
            phrase("its values are not codes, so `bits` needs `full-scale` as well, such as 2Vpp"));
    if (options.bits)
        takeAsCodes(capture, *options.bits);
    if (fullScale)
        scale.volts = scale.fullScale;
}

} // namespace

bool isBitStream(std::span<const double> values, const CaptureOptions& options) {
    if (options.bits || options.coding || options.fullScaleVolts)
        return options.bits == 1;
    const auto [low, high] = std::ranges::minmax(values);
    return high == 1.0 && (low == 0.0 || low == -1.0) &&
           std::ranges::all_of(values, [low = low](double value) { return value == low || value == 1.0; });
}

void scaleWords(Capture& capture, int wordBits, const CaptureOptions& options) {
    // In a longer word, nothing but 0 and 1 is more likely the last bit of silence.
    if ((options.bits || wordBits == 8) && scaleBitStream(capture, options))
        return;
    constexpr int shortestLikely = 8;
    const int bits = options.bits.value_or(
        std::max(wordBits - unusedLowBits(capture.samples), std::min(wordBits, shortestLikely)));
    if (bits > wordBits)
        throw InputError(phrase("`bits` {} is more than the {} in each of its samples", bits, wordBits));
    const double step = std::ldexp(1.0, wordBits - bits);
    if (options.bits && bits < wordBits && !areMultiples(capture.samples, step, 0.0)) {
        if (takeRescaledCodes(capture, bits, wordBits))
            return;
        capture.assumed.push_back(
            fmt::format("the codes are the low {} of each sample's {} bits", bits, wordBits));
        scaleCodes(capture, false, options);
        return;
    }
    if (bits < wordBits)
        noteTopBits(capture, bits, wordBits);
    capture.bits = bits;
    rescale(capture, 0.0, step * largestCode(bits));
}

void scaleFloats(Capture& capture, const CaptureOptions& options) {
    if (options.bits && scaleBitStream(capture, options))
        return;
    if (options.bits)
        takeAsCodes(capture, *options.bits);
    capture.scale = {};
}

void scaleNumbers(Capture& capture, const NumberKind& kind, CaptureOptions options) {
    if (!kind.bits && (kind.unit == NumberUnit::none || options.bits) && scaleBitStream(capture, options))
        return;
    const bool whole = std::ranges::all_of(
        capture.samples, [](double value) { return value == std::round(value) && std::abs(value) < 0x1p53; });
    const bool beyondOne =
        std::ranges::any_of(capture.samples, [](double value) { return std::abs(value) > 1.0; });
    const bool saidToBeCodes = kind.bitPatterns || kind.bits || options.bits || options.coding;
    if (whole && (saidToBeCodes || (beyondOne && kind.unit == NumberUnit::none))) {
        if (kind.bits && !options.bits) {
            options.bits = kind.bits;
            capture.assumed.push_back(
                fmt::format("the word length, {} bits, comes from {}", *kind.bits, kind.bitsSource));
        }
        scaleCodes(capture, kind.bitPatterns, options);
        return;
    }
    if (options.coding)
        warnOfNoEffect(capture, phrase("`coding`"), "the values are not whole codes");
    for (double& value : capture.samples)
        value *= kind.factor;
    scaleMeasurements(capture, kind.unit, options);
}

} // namespace sinewright::captures
