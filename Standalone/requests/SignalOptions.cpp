#include "requests/SignalOptions.h"

#include "files/ReadSettings.h"
#include "settings/Setting.h"

#include <fmt/format.h>

namespace sinewright::requests {
namespace {

std::string helpFor(const Setting& setting, const Settings& defaults) {
    const std::string usual = setting.value.text(defaults);
    std::string help(setting.help);
    if (setting.value.kind == Setting::Kind::choice || setting.value.kind == Setting::Kind::whole)
        help += setting.value.range.most < 1e8 ? ": " + setting.value.allowed : "";
    if (setting.value.kind == Setting::Kind::list)
        return help + "; repeatable";
    if (setting.value.kind == Setting::Kind::toggle && usual == "on")
        return fmt::format("{} (on unless --no-{})", help, setting.id);
    return usual == "off" ? help : fmt::format("{} (default {})", help, usual);
}

} // namespace

std::vector<Option> signalOptions(const Settings& defaults) {
    std::vector<Option> options;
    for (const Setting& setting : settingTable())
        if (setting.isFlag())
            options.push_back({.name = std::string(setting.id),
                               .value = std::string(setting.valueName),
                               .help = helpFor(setting, defaults),
                               .repeatable = setting.value.kind == Setting::Kind::list,
                               .choices = setting.value.choices,
                               .excludes = setting.id == "seconds"   ? "samples"
                                           : setting.id == "samples" ? "seconds"
                                                                     : "",
                               .group = std::string(setting.group)});
    return options;
}

std::vector<Option> signalOptions(const Settings& defaults, std::span<const std::string_view> names,
                                  const std::string& group) {
    std::vector<Option> options = signalOptions(defaults);
    std::erase_if(options, [&](const Option& option) {
        return std::ranges::count(names, std::string_view(option.name)) == 0;
    });
    for (Option& option : options)
        option.group = group;
    return options;
}

Settings readSignal(const Arguments& arguments, Settings defaults) {
    bool mutesAll = false;
    for (const Setting& setting : settingTable()) {
        std::string all; // Only a list is given more than once.
        arguments.forEach(setting.id, [&](std::string_view text) {
            if (setting.id != "mute" || !files::mutesAllOrNone(text))
                setting.parse(defaults, all += fmt::format(" {}", text));
            else
                mutesAll = parseSwitch(text);
        });
    }
    if (mutesAll)
        defaults.muted = UINT64_MAX >> (64U - defaults.channels);
    if (defaults.samples != 0)
        defaults.seconds.reset();
    if (defaults.signal == SignalKind::jtest && !arguments.has("level"))
        defaults.level = {0}; // Asking for it by name permits its fixed level.
    return defaults;
}

} // namespace sinewright::requests
