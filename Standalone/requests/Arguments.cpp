#include "requests/Arguments.h"

#include "measure/RequestText.h"
#include "text/Quantity.h"
#include "text/Text.h"

#include <algorithm>

namespace sinewright::requests {

bool Arguments::isFromFile(std::string_view name) const {
    const auto found = given.find(name);
    return found != given.end() && !found->second.empty() && found->second.front().fromFile;
}

bool Arguments::isOn(std::string_view name) const {
    return parsed(name, parseSwitch).value_or(false);
}

std::optional<std::string> Arguments::text(std::string_view name) const {
    return parsed(name, [](std::string_view value) { return std::string(value); });
}

void Arguments::set(const std::string& name, std::string text) {
    given[name] = {{std::move(text), phrase("`{}`", name)}};
}

void Arguments::forEach(std::string_view name, const std::function<void(std::string_view)>& use) const {
    const auto found = given.find(name);
    if (found == given.end())
        return;
    for (const Given& value : found->second) {
        try {
            use(value.text);
        } catch (const InputError& error) {
            throw InputError(value.origin + ": " + error.phrase());
        }
    }
}

std::optional<int> wholeOf(const Arguments& arguments, std::string_view option, int least, int most) {
    return arguments.parsed(
        option, [&](std::string_view text) { return measure::parseWholeWithin(text, least, most); });
}

std::vector<Option> inGroup(const std::string& group, std::vector<Option> options) {
    for (Option& option : options)
        option.group = group;
    return options;
}

std::vector<Option> only(std::vector<Option> options, std::initializer_list<std::string_view> names) {
    std::erase_if(options, [&](const Option& option) { return std::ranges::count(names, option.name) == 0; });
    return options;
}

} // namespace sinewright::requests
