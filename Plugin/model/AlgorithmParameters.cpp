#include "model/AlgorithmParameters.h"

#include "algorithms/Registry.h"

namespace sinewright::model {

AlgorithmParameters AlgorithmParameters::fromNumbers(double plainNumber, double overrideNumber) noexcept {
    AlgorithmParameters parameters{static_cast<std::size_t>(plainNumber), {}};
    if (const auto place = static_cast<std::size_t>(overrideNumber);
        place >= 1 && place <= algorithms().size())
        parameters.overriding = place - 1;
    return parameters;
}

const Setting& algorithmOverride() {
    static const Setting described = [] {
        Setting setting{"algorithm-override", "Algorithm override", "NAME",
                        "Any algorithm, in place of what Algorithm says", Setting::Use::instrument};
        setting.value.kind = Setting::Kind::choice;
        setting.value.range = {0, AlgorithmParameters::overrideChoices - 1};
        setting.value.choices = findSetting("algorithm")->value.choices;
        setting.value.choices.insert(setting.value.choices.begin(), "off");
        return setting;
    }();
    return described;
}

} // namespace sinewright::model
