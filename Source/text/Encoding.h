#pragma once

#include <string>
#include <string_view>

namespace sinewright {

struct DecodedText {
    std::string text;          ///< UTF-8, with no byte-order mark and every line ending in "\n".
    std::string_view encoding; ///< "UTF-8", "UTF-16" or "Windows-1252".
};

/// Reads a text file's bytes as editors and spreadsheets save them. UTF-16 is known by its byte-order mark
/// or its zero bytes; what is not valid UTF-8 is Windows-1252.
[[nodiscard]] DecodedText decodeText(std::string_view bytes);

} // namespace sinewright
