#include "requests/FileKind.h"

#include "files/ReadSettings.h"
#include "platform/InputFile.h"
#include "platform/Path.h"
#include "requests/Setup.h"
#include "settings/Setting.h"
#include "text/Encoding.h"
#include "text/Text.h"

#include <algorithm>
#include <set>

namespace sinewright::requests {
namespace {

bool isOption(std::string_view name) {
    static const std::array lists{analysisOptions(), captureOptions(), pathOptions()};
    return name == "version" || findSetting(name) != nullptr ||
           std::ranges::any_of(lists, [&](const std::vector<Option>& options) {
               return std::ranges::find(options, name, &Option::name) != options.end();
           });
}

/// Whether it may be given many times, or with many values.
bool isList(std::string_view name) {
    const Setting* setting = findSetting(name);
    return (setting != nullptr && setting->value.kind == Setting::Kind::list) || name == "require" ||
           name == "levels" || name == "frequencies";
}

/// Words with a digit in them.
std::size_t numbersIn(std::string_view text) {
    return std::ranges::count_if(split(text, " \t,;|"), [](std::string_view word) {
        return word.find_first_of("0123456789") != std::string_view::npos;
    });
}

} // namespace

// Captures have lines such as `rate = 48000`, `level: 512` and `samples = [1, 2, 3]`, so names alone do not
// tell. But a capture has more numbers than settings account for.
bool holdsSettings(const std::filesystem::path& path) {
    constexpr std::size_t head = 65536;     // Far more than any settings, or than a capture's preamble.
    constexpr std::size_t mostInAValue = 8; // As in a device's name, or a unit's.
    bool isNamedSo = lowered(platform::textOf(path.extension())) == ".conf";
    std::string bytes;
    try {
        if (platform::kindOf(path) != platform::PathKind::file) // A pipe can be read only once.
            return isNamedSo;
        bytes = platform::InputFile(path).read(head);
    } catch (const std::system_error&) {
        return isNamedSo;
    }
    if (!files::isText(bytes))
        return false;
    const std::string text = lowered(decodeText(bytes).text);
    std::set<std::string> names;
    std::size_t numbers = 0;
    for (std::string_view row : split(text, "\n")) {
        if (row.starts_with('#') || row.starts_with(';'))
            continue;
        row = row.substr(0, row.find(" #"));
        row.remove_prefix(row.starts_with("--") ? 2 : 0);
        row.remove_prefix(row.starts_with("no-") ? 3 : 0);
        const std::string name = replaced(row.substr(0, row.find_first_of("=: \t\xC2\xE2")), "_", "-");
        const bool isNew = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == std::string::npos &&
                           names.insert(name).second;
        isNamedSo = isNamedSo || isOption(name);
        const std::size_t count = numbersIn(row);
        if (!isList(name) && !(isNew && count <= mostInAValue))
            numbers += count;
        if (numbers >= minAnalysisSamples)
            return false;
    }
    return isNamedSo;
}

} // namespace sinewright::requests
