#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string_view>

namespace sinewright {

using Json = nlohmann::ordered_json;

/// A result, on standard output. Throws IoError if it cannot be written.
void printResult(std::string_view text);
void printJson(const Json& value);

/// One line on standard error.
void printMessage(std::string_view line) noexcept;
void printWarning(std::string_view line);

} // namespace sinewright
