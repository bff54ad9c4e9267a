#include "engine/Message.h"

#include <fmt/format.h>

namespace sinewright {

void Message::write(fmt::string_view format, fmt::format_args values) noexcept {
    fmt::vformat_to_n(letters_.data(), letters_.size() - 1, format, values);
}

std::string Message::withoutDashes() const {
    std::string plain = text();
    for (std::size_t at = plain.find("--"); at != std::string::npos; at = plain.find("--"))
        plain.erase(at, 2);
    return plain;
}

} // namespace sinewright
