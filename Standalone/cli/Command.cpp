#include "cli/Command.h"

#include <algorithm>

namespace sinewright::cli {

void Command::add(const std::vector<Option>& more) {
    for (const Option& option : more)
        if (find(option.name) == nullptr)
            options.push_back(option);
}

const Option* Command::find(std::string_view option) const {
    const auto found = std::ranges::find(options, option, &Option::name);
    return found == options.end() ? nullptr : &*found;
}

} // namespace sinewright::cli
