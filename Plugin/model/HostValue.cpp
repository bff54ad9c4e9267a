#include "model/HostValue.h"

#include "model/AlgorithmParameters.h"
#include "model/IoConfig.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <cmath>
#include <memory>

namespace sinewright::model {
namespace {

/// Also turns a NaN into the low end, which for Level and Output is the quiet one.
double withinUnit(double share) noexcept {
    return share > 0 ? std::min(share, 1.0) : 0;
}

} // namespace

std::span<const Setting* const> hostSettings() {
    static const auto chosen = [] {
        std::vector<const Setting*> list;
        for (const Setting& setting : settingTable())
            if (setting.isHostParameter())
                list.push_back(&setting);
        list.insert(list.begin() + originalParameters, &algorithmOverride());
        return list;
    }();
    return chosen;
}

std::size_t hostParameterOf(std::string_view id) {
    return static_cast<std::size_t>(std::ranges::find(hostSettings(), id, &Setting::id) -
                                    hostSettings().begin());
}

Setting::Range hostRange(const Setting& setting) noexcept {
    return setting.id == "algorithm" ? Setting::Range{0, AlgorithmParameters::plainChoices - 1}
                                     : setting.value.range;
}

float toHost(const Setting& setting, double number) noexcept {
    const Setting::Range range = hostRange(setting);
    return static_cast<float>(
        withinUnit(range.logarithmic ? std::log(number / range.least) / std::log(range.most / range.least)
                                     : (number - range.least) / (range.most - range.least)));
}

double fromHost(const Setting& setting, float value) noexcept {
    const Setting::Range range = hostRange(setting);
    const double share = withinUnit(value);
    const double number = range.logarithmic ? range.least * std::pow(range.most / range.least, share)
                                            : range.least + (range.most - range.least) * share;
    if (setting.value.kind != Setting::Kind::number)
        return std::round(number);
    double scale = 1;
    for (int places = 0; places <= 15; ++places, scale *= 10) {
        const double candidate = std::round(number * scale) / scale + 0.0; // Never minus zero.
        if (candidate >= range.least && candidate <= range.most &&
            toHost(setting, candidate) == static_cast<float>(share))
            return candidate;
    }
    return number;
}

bool standsFor(const Setting& setting, float value, double number) noexcept {
    const float told = toHost(setting, number);
    // An LV2 host is told the number itself as a float32, which is a second rounding.
    return value == told || value == toHost(setting, static_cast<float>(fromHost(setting, told)));
}

double hostDefault(const Setting& setting) {
    return &setting == &algorithmOverride() ? 0 : setting.value.get(instrumentDefaults());
}

std::string hostText(const Setting& setting, double number) {
    if (setting.value.kind == Setting::Kind::choice) {
        const auto place = static_cast<std::size_t>(number);
        return place < setting.value.choices.size() ? setting.value.choices[place]
                                                    : fmt::format("unused {}", place);
    }
    const auto scratch = std::make_unique<Settings>();
    setting.value.set(*scratch, number);
    return setting.value.text(*scratch);
}

std::optional<double> hostNumber(const Setting& setting, std::string_view text) {
    if (setting.value.kind == Setting::Kind::choice) {
        for (int place = 0; place <= hostRange(setting).most; ++place)
            if (hostText(setting, place) == lowered(trimmed(text)))
                return place;
        return std::nullopt;
    }
    try {
        const auto scratch = std::make_unique<Settings>();
        setting.parse(*scratch, text);
        // Only the window knows the full scale that would make sense of a voltage.
        return scratch->level.isVoltage() ? std::nullopt : std::optional(setting.value.get(*scratch));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace sinewright::model
