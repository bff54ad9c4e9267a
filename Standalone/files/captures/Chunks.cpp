#include "files/captures/Chunks.h"

#include "files/captures/ByteOrder.h"

#include <algorithm>

namespace sinewright {
namespace {

/// Programs that write to a pipe put a length at or just under 2 or 4 GiB in the header.
bool isUnknownLength(std::uint64_t size) {
    constexpr std::uint64_t slack = 0x1000000;
    return (size > 0x7FFFFFFF - slack && size <= 0x80000000) ||
           (size > 0xFFFFFFFF - slack && size <= 0xFFFFFFFF);
}

} // namespace

std::optional<Chunks> readChunks(std::string_view bytes) noexcept {
    const std::string_view magic = bytes.substr(0, 4);
    Chunks chunks{.kind = magic == "FORM"   ? "AIFF"
                          : magic == "RF64" ? "RF64"
                                            : "WAV",
                  .bigEndian = magic == "FORM" || magic == "RIFX"};
    if (magic != "RIFF" && magic != "RF64" && !chunks.bigEndian)
        return std::nullopt;
    if (bytes.size() >= 12 && !bytes.substr(8).starts_with(magic == "FORM" ? "AIF" : "WAVE"))
        return std::nullopt;
    std::uint64_t longSize = 0;
    for (bytes.remove_prefix(std::min<std::size_t>(12, bytes.size())); bytes.size() >= 8;) {
        const std::string_view name = bytes.substr(0, 4);
        std::uint64_t size = integerOf(bytes.substr(4, 4), chunks.bigEndian);
        bytes.remove_prefix(8);
        if (name == "ds64" && bytes.size() >= 16)
            longSize = integerOf(bytes.substr(8, 8), false);
        if (name == "fmt ")
            chunks.format = bytes.substr(0, size);
        if (name == "data" || name == "SSND") {
            size = size == 0xFFFFFFFF && longSize != 0 ? longSize : size;
            chunks.sound = bytes.substr(0, size);
            chunks.missingBytes = isUnknownLength(size) ? 0 : size - chunks.sound.size();
            chunks.hasSound = true;
            break;
        }
        bytes.remove_prefix(std::min<std::uint64_t>(size + size % 2, bytes.size()));
    }
    return chunks;
}

} // namespace sinewright
