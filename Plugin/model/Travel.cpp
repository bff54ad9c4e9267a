#include "model/Travel.h"

#include "algorithms/Registry.h"

#include <cmath>

namespace sinewright {
namespace {

Travel optionTravel(const OptionRange& range, double number) {
    return {1.0 * range.least, 1.0 * range.most, 1.0 * range.step, number == 0 ? range.usual : number};
}

Travel widthTravel(double widest, double number) {
    return {2, widest, 1, number == 0 ? widest : number, true};
}

} // namespace

Travel travelOf(const Setting& setting, const Settings& settings) {
    const AlgorithmInfo& info = algorithms()[settings.algorithm].info;
    const Setting::Range& range = setting.value.range;
    const double number = setting.value.get(settings);
    for (const auto& [id, option] :
         {std::pair{"order", info.order}, {"table-bits", info.tableBits}, {"iterations", info.iterations}})
        if (setting.id == id && option.most > option.least)
            return optionTravel(option, number);
    if (setting.id == "phase-bits")
        return widthTravel(settings.accumulatorBits, number);
    if (setting.id == "amplitude-bits")
        return widthTravel(range.most + 1, number);
    return {range.least, range.most, setting.value.unit == "s" ? 0.01 : 1, number};
}

void step(const Setting& setting, Settings& settings, double steps) {
    const Travel travel = travelOf(setting, settings);
    const bool whole = setting.value.kind != Setting::Kind::number;
    const double moved = travel.position + travel.step * (whole ? std::copysign(1.0, steps) : steps);
    setting.value.set(settings, travel.numberAt(std::round(moved * 1e9) / 1e9));
}

} // namespace sinewright
