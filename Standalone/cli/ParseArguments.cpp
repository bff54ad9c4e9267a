#include "cli/ParseArguments.h"

#include "files/ReadSettings.h"
#include "measure/RequestText.h"
#include "platform/Path.h"
#include "text/Text.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace sinewright::cli {
namespace {

void declare(CLI::App& parser, const Option& option, Arguments& arguments) {
    const std::string flag = "--" + option.name;
    const auto store = [&arguments, &option, flag](const std::string& text) {
        auto& values = arguments.given[option.name];
        if (!option.repeatable)
            values.clear();
        values.push_back({text, flag});
    };
    if (option.value.empty())
        parser
            .add_flag_function(flag + ",!--no-" + option.name,
                               [store](std::int64_t count) { store(count > 0 ? "on" : "off"); })
            ->take_last();
    else
        parser.add_option(flag)->expected(1)->allow_extra_args(false)->take_all()->each(store);
}

std::optional<Arguments> parseFlags(const Command& command, std::span<const std::string> words) {
    Arguments arguments;
    arguments.command = command.name;
    CLI::App parser;
    parser.allow_extras();
    for (const Option& option : command.options)
        declare(parser, option, arguments);
    if (!command.operand.empty())
        parser.add_option(command.operand, arguments.operand);
    const std::string hint = fmt::format("see sinewright {} --help", command.name);
    try {
        parser.parse(std::vector(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
        return std::nullopt;
    } catch (const CLI::Error& error) {
        throw InputError(fmt::format("{}; {}", printable(error.what()), hint));
    }
    for (const std::string& extra : parser.remaining())
        if (extra != "--")
            throw InputError(fmt::format("{} does not take {}; {}", command.name, quoted(extra), hint));
    if (!command.operand.empty() && arguments.operand.empty())
        throw InputError(fmt::format("{} needs {}; {}", command.name, command.operand, hint));
    return arguments;
}

void addSettingsFile(const Command& command, std::span<const Command> all, Arguments& arguments) {
    const auto path = arguments.text("config");
    if (!path)
        return;
    const Arguments flags = arguments;
    for (const SettingLine& line : files::readSettingsFile(platform::pathOf(*path))) {
        const std::string where = fmt::format("{}: line {}", quoted(*path), line.line);
        if (std::ranges::count(measure::liveMeterNames, line.name) != 0)
            continue;
        const auto takesIt = [&](const Command& other) { return other.find(line.name) != nullptr; };
        if (line.name == "config" || std::ranges::none_of(all, takesIt))
            throw InputError(fmt::format("{}: {} is not an option that a settings file can hold", where,
                                         quoted(line.name)));
        const Option* option = command.find(line.name);
        const Arguments::Given value{line.value, where + ": " + line.name, true};
        // A list of channels is for the players, whichever command has a switch of that name.
        const bool isForOthers = option == nullptr || (line.name == "mute" && option->value.empty() &&
                                                       !files::mutesAllOrNone(line.value));
        if (isForOthers)
            arguments.passedOver[line.name].push_back(value);
        if (isForOthers || flags.has(line.name) || flags.has(option->excludes))
            continue;
        if (arguments.has(line.name) && !option->repeatable)
            throw InputError(fmt::format("{}: {} is set twice", where, line.name));
        arguments.given[line.name].push_back(value);
    }
}

} // namespace

std::optional<Arguments> parseArguments(const Command& command, std::span<const Command> all,
                                        std::span<const std::string> words) {
    auto arguments = parseFlags(command, words);
    if (!arguments)
        return std::nullopt;
    addSettingsFile(command, all, *arguments);
    for (const Option& option : command.options) {
        if (arguments->has(option.name) && arguments->has(option.excludes))
            throw InputError(fmt::format("give --{} or --{}, not both", option.name, option.excludes));
        if (option.value.empty())
            (void)arguments->isOn(option.name); // A bad value is refused before any work is done.
    }
    return arguments;
}

} // namespace sinewright::cli
