#pragma once

#include "text/Errors.h"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Options as text, by id. The command line and the app both fill these, and the rest of this folder reads
// them.
namespace sinewright::requests {

struct Option {
    std::string name;  ///< Without the dashes.
    std::string value; ///< What help calls its value, such as "HZ". Empty for a switch.
    std::string help;
    bool repeatable = false;
    std::vector<std::string> choices; ///< Offered by shell completion.
    std::string excludes;             ///< An option that says the same thing another way.
    std::string group = "Options";    ///< Its heading in help.
};

/// What the user gave: a window's controls, or the flags laid over the settings file. A switch has the value
/// "on" or "off".
class Arguments {
public:
    struct Given {
        std::string text;
        Phrase origin; ///< The option itself, or the file and line.
        bool fromFile = false;
    };

    std::string operand;
    std::map<std::string, std::vector<Given>, std::less<>> given;
    std::map<std::string, std::vector<Given>, std::less<>>
        passedOver; ///< The file's options for other commands.
    std::string command;

    [[nodiscard]] bool has(std::string_view name) const { return given.contains(name); }
    /// Whether the settings file gave it, and no flag.
    [[nodiscard]] bool isFromFile(std::string_view name) const;
    [[nodiscard]] bool isOn(std::string_view name) const;
    [[nodiscard]] bool json() const { return isOn("json"); }
    [[nodiscard]] std::optional<std::string> text(std::string_view name) const;

    /// As if the user had given this value, and no other.
    void set(const std::string& name, std::string text);

    /// Calls `use` with each value of the option. An InputError from it gains the option's name.
    void forEach(std::string_view name, const std::function<void(std::string_view)>& use) const;

    /// The option's value by way of `parser`, such as parseHertz; empty if it was not given.
    template <class Parser>
    [[nodiscard]] auto parsed(std::string_view name, Parser parser) const {
        std::optional<decltype(parser(std::string_view{}))> result;
        forEach(name, [&](std::string_view value) { result = parser(value); });
        return result;
    }
};

/// An option's whole number, if it was given. Throws InputError for one outside these bounds.
[[nodiscard]] std::optional<int> wholeOf(const Arguments& arguments, std::string_view option, int least,
                                         int most);

/// The options, under this heading in help.
[[nodiscard]] std::vector<Option> inGroup(const std::string& group, std::vector<Option> options);

/// Those with these names.
[[nodiscard]] std::vector<Option> only(std::vector<Option> options,
                                       std::initializer_list<std::string_view> names);

} // namespace sinewright::requests
