#include "requests/Recipe.h"

#include "paths/RecordingPath.h"
#include "requests/Setup.h"
#include "settings/Setting.h"

namespace sinewright::requests {

bool shapesSignals(std::string_view option, std::string_view command) {
    if (const Setting* setting = findSetting(option))
        return setting->isFlag();
    return command == "suite" ? option == "tests" || option == "band"
                              : option == "levels" || option == "frequencies" || option == "points";
}

measure::Recipe recipeOf(const Arguments& arguments) {
    measure::Recipe recipe{arguments.command};
    for (const auto& [name, values] : arguments.given)
        if (shapesSignals(name, arguments.command))
            for (const Arguments::Given& value : values)
                recipe.options.push_back({name, value.text});
    return recipe;
}

std::optional<measure::Recipe> recipeInRecording(const Arguments& arguments) {
    if (!arguments.has("recording"))
        return std::nullopt;
    Settings settings; // A recording that gives no rate has the player's.
    arguments.forEach("rate", [&](std::string_view text) { findSetting("rate")->parse(settings, text); });
    const AnalysisRequest request = analysisRequestOf(arguments);
    return paths::recipeInRecording(Setup{arguments, request, settings}.pathRequest());
}

std::vector<SettingLine> follow(const measure::Recipe& recipe, Arguments& arguments) {
    std::vector<SettingLine> taken;
    for (const SettingLine& option : recipe.options)
        if (!arguments.has(option.name) && !option.value.empty() &&
            shapesSignals(option.name, recipe.command))
            taken.push_back(option);
    for (const SettingLine& option : taken)
        arguments.given[option.name].push_back(
            {option.value, phrase("the recording's `{}`", option.name), true});
    return taken;
}

} // namespace sinewright::requests
