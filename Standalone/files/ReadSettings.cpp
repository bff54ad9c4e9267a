#include "files/ReadSettings.h"

#include "platform/InputFile.h"
#include "platform/Path.h"
#include "text/Encoding.h"
#include "text/Errors.h"
#include "text/Quantity.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <algorithm>

namespace sinewright::files {

bool isText(std::string_view bytes) {
    // Any sound file's header has a control character this early, as have all but the oddest raw samples.
    constexpr std::size_t head = 4096;
    return std::ranges::none_of(decodeText(bytes.substr(0, head)).text, [](unsigned char letter) {
        return letter < '\t' ||
               (letter > '\r' && letter < '\x1A'); // Text may have DOS's end mark, or escapes.
    });
}

std::vector<SettingLine> readSettingsFile(const std::filesystem::path& path) {
    const std::string name = quoted(platform::textOf(path));
    std::string bytes;
    try {
        bytes = platform::InputFile(path).read(maxSettingsFileBytes + 1);
    } catch (const std::system_error& error) {
        throw InputError(fmt::format("cannot read {}: {}", name, error.code().message()));
    }
    if (bytes.empty()) // More likely a failed save than a wish for the defaults.
        throw InputError(fmt::format("{} is empty", name));
    try {
        return parseSettingsFile(bytes);
    } catch (const InputError& error) {
        if (bytes.size() <= maxSettingsFileBytes && !isText(bytes)) // Its bytes would be quoted.
            throw InputError(fmt::format("{} is not a settings file: it is not text", name));
        throw InputError(phrase("{}: {}", name, error.phrase()));
    }
}

bool mutesAllOrNone(std::string_view value) {
    try {
        static_cast<void>(parseSwitch(value));
        return trimmed(value) != "1";
    } catch (const InputError&) {
        return false;
    }
}

} // namespace sinewright::files
