#include "text/Encoding.h"

#include "text/Text.h"

#include <array>

namespace sinewright {
namespace {

void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<unsigned, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    unsigned rest = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(leads[rest] | code >> 6 * rest);
    while (rest-- > 0)
        text += static_cast<char>(0x80U | (code >> 6 * rest & 0x3FU));
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    const auto unit = [&](std::size_t at) -> char32_t {
        if (at + 1 >= bytes.size())
            return 0;
        return static_cast<unsigned char>(bytes[bigEndian ? at : at + 1]) << 8U |
               static_cast<unsigned char>(bytes[bigEndian ? at + 1 : at]);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (code >> 10U == 0x36 && unit(at + 2) >> 10U == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
        }
        appendUtf8(text, code >> 11U == 0x1B ? 0xFFFD : code); // A lone surrogate is no character.
    }
    return text;
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u16string_view from0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(from0x80.size() == 32);
    std::string text;
    for (const char byte : bytes) {
        const auto code = static_cast<unsigned char>(byte);
        appendUtf8(text, code >= 0x80 && code < 0xA0 ? from0x80[code - 0x80] : code);
    }
    return text;
}

bool isUtf8(std::string_view bytes) {
    while (const std::size_t length = utf8Length(bytes))
        bytes.remove_prefix(length);
    return bytes.empty();
}

DecodedText toUtf8(std::string_view bytes) {
    if (bytes.starts_with("\xFE\xFF") || (bytes.size() >= 2 && bytes[0] == 0 && bytes[1] != 0))
        return {fromUtf16(bytes, true), "UTF-16"};
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[0] != 0 && bytes[1] == 0))
        return {fromUtf16(bytes, false), "UTF-16"};
    if (isUtf8(bytes))
        return {std::string(bytes), "UTF-8"};
    return {fromWindows1252(bytes), "Windows-1252"};
}

} // namespace

DecodedText decodeText(std::string_view bytes) {
    DecodedText decoded = toUtf8(bytes);
    std::string& text = decoded.text;
    std::size_t kept = 0;
    char last = 0;
    for (std::size_t at = text.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter != '\n' || last != '\r')
            text[kept++] = letter == '\r' ? '\n' : letter;
        last = letter;
    }
    text.resize(kept);
    return decoded;
}

} // namespace sinewright
