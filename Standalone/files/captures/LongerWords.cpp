#include "files/captures/LongerWords.h"

#include "files/captures/Readers.h"
#include "files/captures/Smoothness.h"
#include "text/Errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

namespace sinewright::captures {
namespace {

/// A wrong reading of a tone is thousands of times rougher than the right one; two readings of noise differ
/// by less than this.
constexpr double clearlySmoother = 4.0;

std::int64_t bitsOf(double word) {
    return static_cast<std::int64_t>(std::clamp(word, -0x1p63, 0x1p63 - 1024.0));
}

double roughnessOfWords(std::span<const double> words, int bits) {
    return std::min(roughness(words), roughness(words, halfRangeOf(bits)));
}

/// The length of the cycle in which the tags repeat, or 0.
std::size_t cycleOf(std::span<const std::int64_t> tags) {
    constexpr std::size_t longestCycle = 16;
    for (std::size_t cycle = 2; cycle <= longestCycle && 16 * cycle <= tags.size(); ++cycle)
        if (std::ranges::equal(tags.subspan(cycle), tags.first(tags.size() - cycle)))
            return cycle;
    return 0;
}

/// Tags that cycle may count samples, or number channels. In that case each channel is smoother alone.
void refuseInterleavedChannels(std::span<const double> codes, std::span<const std::int64_t> tags, int bits) {
    const std::size_t cycle = cycleOf(tags);
    double roughest = 0.0;
    for (std::size_t channel = 0; channel < cycle; ++channel) {
        std::vector<double> own;
        for (std::size_t n = channel; n < codes.size(); n += cycle)
            own.push_back(codes[n]);
        roughest = std::max(roughest, roughnessOfWords(own, bits));
    }
    if (cycle > 0 && clearlySmoother * noiseGains * roughest < roughnessOfWords(codes, bits))
        throw InputError(phrase("the bits above its {}-bit codes repeat every {} samples, as channel numbers "
                                "do; give `channels` {} and `channel`, or check `bits`",
                                bits, cycle, cycle));
}

/// High bits that never change are a tag. Those that do are one only if the wave runs on without them, as it
/// does not when --bits is too few or a word is garbled.
void stripTags(Capture& capture, int bits) {
    constexpr double garbled = 25.0; // Five standard deviations, in power.
    const int low = unusedLowBits(capture.samples);
    std::vector<double> codes;
    std::vector<std::int64_t> tags;
    std::vector<std::size_t> changes;
    for (const double word : capture.samples) {
        const std::int64_t shifted = bitsOf(word) >> low;
        if (!tags.empty() && tags.back() != shifted >> bits)
            changes.push_back(tags.size());
        tags.push_back(shifted >> bits);
        codes.push_back(static_cast<double>(shifted & ((std::int64_t{1} << bits) - 1)));
    }
    if (!changes.empty()) {
        refuseInterleavedChannels(codes, tags, bits);
        const std::vector<double> wave = inSmootherCoding(codes, bits);
        const int wordBits = std::max(widthOf(std::ranges::max(capture.samples)), bits);
        const double ofWords = roughnessOfWords(capture.samples, wordBits) / std::ldexp(1.0, 2 * low);
        const double ofRandomCodes =
            std::ldexp(1.0, 2 * bits) / 12.0; // At least; as a longer code's low bits are.
        if (clearlySmoother * roughness(wave) >= std::min(ofWords, ofRandomCodes) ||
            roughnessAtSeams(wave, changes) > garbled)
            return;
    }
    capture.samples = std::move(codes);
    capture.assumed.push_back(phrase("the codes are bits {} to {} of each word; those above are {} (`bits`)",
                                     low + bits - 1, low,
                                     changes.empty() ? "a fixed tag" : "tags or flags, and are left out"));
}

double reversed(double word, int bits) {
    std::int64_t result = 0;
    for (int bit = 0; bit < bits; ++bit)
        result = result << 1 | (bitsOf(word) >> bit & 1);
    return static_cast<double>(result);
}

} // namespace

bool fitIn(int bits, double lowest, double highest) {
    const double half = halfRangeOf(bits);
    return lowest >= -half && highest < (lowest < 0.0 ? half : 2.0 * half);
}

int widthOf(double value) {
    return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(bitsOf(std::max(value, 0.0)))));
}

int unusedLowBits(std::span<const double> words) {
    constexpr std::size_t enoughValues = 24;
    std::uint64_t used = 0;
    std::set<double> values;
    for (const double word : words) {
        used |= static_cast<std::uint64_t>(bitsOf(word));
        if (values.size() < enoughValues)
            values.insert(word);
        else if (used % 2 == 1)
            break;
    }
    return values.size() < enoughValues ? 0 : std::countr_zero(used);
}

void noteTopBits(Capture& capture, int bits, int wordBits) {
    capture.assumed.push_back(
        fmt::format("the codes are the top {} of each sample's {} bits; the rest are zero", bits, wordBits));
}

void extractCodes(Capture& capture, int bits, bool maySignExtend) {
    const auto [lowest, highest] = std::ranges::minmax(capture.samples);
    const double half = halfRangeOf(bits);
    if (fitIn(bits, lowest, highest))
        return;
    const int wordBits = widthOf(highest);
    const double wrap = std::ldexp(1.0, wordBits);
    const auto isExtended = [&](double word) { return word >= 0.0 && (word < half || word >= wrap - half); };
    if (maySignExtend && std::ranges::all_of(capture.samples, isExtended)) {
        for (double& word : capture.samples)
            word -= word >= half ? wrap : 0.0;
        capture.assumed.push_back(
            fmt::format("the codes are two's complement, sign-extended from {} to {} bits", bits, wordBits));
    } else if (const int spare = (bits + unusedLowBits(capture.samples)) / 8 * 8 - bits;
               spare > 0 && fitIn(bits + spare, lowest, highest)) {
        for (double& word : capture.samples)
            word = std::ldexp(word, -spare);
        noteTopBits(capture, bits, bits + spare);
    } else {
        stripTags(capture, bits);
    }
}

bool canBeBitColumns(std::size_t columns, const CaptureOptions& options) {
    constexpr int minBitColumns = 3; // Two are more likely a stereo pair.
    return options.bits != 1 && columns <= maxWordBits &&
           static_cast<int>(columns) >= options.bits.value_or(minBitColumns);
}

void resolveBitOrder(Capture& capture, int bits, std::string_view first, std::string_view last) {
    std::vector<double> bitsReversed = capture.samples;
    for (double& word : bitsReversed)
        word = reversed(word, bits);
    // A quiet tone stirs only the low bits, so as the high ones they would be rough beyond its whole size.
    const double asTheyAre = roughnessOfWords(capture.samples, bits);
    const double asReversed = roughnessOfWords(bitsReversed, bits);
    if (asReversed < asTheyAre) {
        capture.samples = std::move(bitsReversed);
        std::swap(first, last);
    }
    const std::string order =
        fmt::format("{} columns are the bits of one code, from {} (highest) to {}", bits, first, last);
    if (std::max(asTheyAre, asReversed) > clearlySmoother * std::min(asTheyAre, asReversed))
        capture.assumed.push_back(order);
    else
        capture.warnings.push_back(order +
                                   phrase(", but neither order makes a clearly smoother wave; if each is a "
                                          "stream of its own, give `channel`"));
}

} // namespace sinewright::captures
