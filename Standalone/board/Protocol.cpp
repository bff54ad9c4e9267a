#include "board/Protocol.h"

#include "algorithms/HrtModel.h"

#include <algorithm>
#include <optional>

namespace sinewright::board {
namespace {

constexpr char readCommand = '\x90';
constexpr char writeCommand = '\x91';
constexpr char statusCommand = '\x92';
constexpr std::size_t replyBytes = 18;
constexpr unsigned septetMask = 0x7F;

// The tone is one number of ten septets: mute, level, word. It is handled as two halves of 35 bits.
constexpr int halfSeptets = 5;
constexpr int halfBits = 7 * halfSeptets;
constexpr int levelShift = wordBits - halfBits;
constexpr int muteShift = levelShift + hrt::levelBits;

constexpr std::uint64_t lowBits(std::uint64_t value, int count) {
    return value & ((std::uint64_t{1} << count) - 1);
}

/// Over the low seven bits of each byte, highest first, from zero. A frame with its CRC gives zero.
unsigned crc14(std::string_view bytes) {
    constexpr unsigned polynomial = 0x4805; // x^14 + x^11 + x^2 + 1
    unsigned crc = 0;
    for (const char byte : bytes) {
        crc ^= (static_cast<unsigned char>(byte) & septetMask) << 7U;
        for (int bit = 0; bit < 7; ++bit)
            crc = (crc << 1U) ^ ((crc >> 13U) != 0 ? polynomial : 0);
    }
    return crc;
}

void append(std::string& frame, std::uint64_t value, int septets) {
    while (septets-- > 0)
        frame += static_cast<char>((value >> (7 * septets)) & septetMask);
}

std::uint64_t take(std::string_view& frame, int septets) {
    std::uint64_t value = 0;
    for (const char byte : frame.substr(0, septets))
        value = (value << 7U) | static_cast<unsigned char>(byte);
    frame.remove_prefix(septets);
    return value;
}

std::string request(char command, const Tone& tone) {
    const std::uint64_t upper = (static_cast<std::uint64_t>(tone.muted) << muteShift) |
                                (lowBits(tone.level, hrt::levelBits) << levelShift) |
                                (lowBits(tone.word, wordBits) >> halfBits);
    std::string frame(1, command);
    append(frame, upper, halfSeptets);
    append(frame, tone.word, halfSeptets);
    append(frame, crc14(frame), 2);
    return frame;
}

std::optional<Status> parseReply(std::string_view frame) {
    const auto isSeptet = [](char byte) { return static_cast<unsigned char>(byte) <= septetMask; };
    if (frame.size() != replyBytes || crc14(frame) != 0 || !std::ranges::all_of(frame.substr(1), isSeptet))
        return std::nullopt;

    frame.remove_prefix(1);
    const std::uint64_t upper = take(frame, halfSeptets);
    Status status;
    status.tone.word = (lowBits(upper, levelShift) << halfBits) | take(frame, halfSeptets);
    status.tone.level = static_cast<std::uint32_t>(lowBits(upper >> levelShift, hrt::levelBits));
    status.tone.muted = lowBits(upper >> muteShift, 1) != 0;
    status.sampleBits = static_cast<int>(take(frame, 1));
    status.rateHz = static_cast<std::uint32_t>(take(frame, 4));
    if (status.sampleBits < 2 || status.sampleBits > hrt::levelBits || status.rateHz == 0)
        return std::nullopt;
    return status;
}

} // namespace

std::string readRequest() {
    return request(readCommand, {});
}

std::string writeRequest(const Tone& tone) {
    return request(writeCommand, tone);
}

std::vector<Status> parseReplies(std::string_view bytes) {
    std::vector<Status> replies;
    for (std::size_t at = bytes.find(statusCommand); at != std::string_view::npos;
         at = bytes.find(statusCommand, at + 1))
        if (const auto status = parseReply(bytes.substr(at, replyBytes)))
            replies.push_back(*status);
    return replies;
}

} // namespace sinewright::board
