#pragma once

#include "text/Errors.h"

#include <cstdint>
#include <cstdlib>
#include <string_view>

namespace sinewright {

/// Each fuzzer defines this. It may refuse its input with an InputError; anything else is a finding.
void fuzz(std::string_view bytes);

inline void require(bool holds) {
    if (!holds)
        std::abort();
}

/// Runs a parser whose refusal must be one line that is safe to print. Returns whether it accepted.
template <class Parse>
bool accepts(Parse parse) {
    try {
        parse();
        return true;
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        require(!message.empty() && message.find_first_of("\n\r\x1b") == std::string_view::npos);
        return false;
    }
}

} // namespace sinewright

// NOLINTNEXTLINE(misc-definitions-in-headers): each fuzzer is one file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    sinewright::accepts([&] { sinewright::fuzz({reinterpret_cast<const char*>(data), size}); });
    return 0;
}
