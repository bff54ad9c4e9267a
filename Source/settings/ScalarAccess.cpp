#include "settings/ScalarAccess.h"

#include "settings/Levels.h"

namespace sinewright::accessors {
namespace {

constexpr Setting::Range errorGainRange{0, 340};

Decimal aboveZero(std::string_view text, const Decimal& value) {
    if (value == Decimal{})
        throw InputError(fmt::format("{} is not above zero", quoted(text)));
    return value;
}

} // namespace

Access toggle(bool Settings::*member) {
    return {
        .kind = Setting::Kind::toggle,
        .allowed = "on, off",
        .read = [=](Settings& settings, std::string_view text) { settings.*member = parseSwitch(text); },
        .text = [=](const Settings& settings) { return settings.*member ? "on" : "off"; },
        .get = [=](const Settings& settings) { return settings.*member ? 1.0 : 0.0; },
        .set = [=](Settings& settings, double value) { settings.*member = value >= 0.5; },
    };
}

Access number(double Settings::*member, Setting::Range range, const std::string& unit) {
    return {
        .kind = Setting::Kind::number,
        .range = range,
        .unit = unit,
        .allowed = fmt::format("{} to {} {}", range.least, range.most, unit),
        .read =
            [=](Settings& settings, std::string_view text) {
                settings.*member = inRange(text, parseNumber(text, unit), range.least, range.most);
            },
        .text = [=](const Settings& settings) { return fmt::format("{}", settings.*member); },
        .get = [=](const Settings& settings) { return settings.*member; },
        .set = [=](Settings& settings, double value) { settings.*member = held(value, range); },
    };
}

Access hertz(Decimal Settings::*member) {
    static constexpr Setting::Range range{1, 100'000, true};
    return {
        .kind = Setting::Kind::number,
        .range = range,
        .unit = "Hz",
        .allowed = "a frequency above 0 and below half the rate, such as 997, 1.5k or A4",
        .read = [=](Settings& settings,
                    std::string_view text) { settings.*member = aboveZero(text, parseHertz(text)); },
        .text = [=](const Settings& settings) { return (settings.*member).text(); },
        .get = [=](const Settings& settings) { return (settings.*member).toDouble(); },
        .set = [=](Settings& settings,
                   double value) { settings.*member = Decimal::shortest(held(value, range)); },
    };
}

Access seconds(Decimal Settings::*member, double most) {
    return {
        .kind = Setting::Kind::number,
        .range = {0, most},
        .unit = "s",
        .allowed = fmt::format("0 to {} seconds, such as 0.5 or 10ms", most),
        .read =
            [=](Settings& settings, std::string_view text) {
                settings.*member = inRange(text, parseSeconds(text), Decimal{}, Decimal::shortest(most));
            },
        .text = [=](const Settings& settings) { return (settings.*member).text(); },
        .get = [=](const Settings& settings) { return (settings.*member).toDouble(); },
        .set =
            [=](Settings& settings, double value) {
                settings.*member = Decimal::shortest(held(value, {0, most}));
            },
    };
}

Access seconds(std::optional<Decimal> Settings::*member, const std::string& unset) {
    static constexpr Decimal most{1'000'000'000};
    return {
        .unit = "s",
        .allowed = fmt::format("above 0 and up to {} seconds, such as 10, 50ms or 1h", most.text()),
        .read =
            [=](Settings& settings, std::string_view text) {
                if (lowered(text) == unset)
                    settings.*member = std::nullopt;
                else
                    settings.*member = inRange(text, aboveZero(text, parseSeconds(text)), Decimal{}, most);
            },
        .text =
            [=](const Settings& settings) { return settings.*member ? (settings.*member)->text() : unset; },
    };
}

Access rate() {
    Access access = whole(&Settings::rate, 1, 1'000'000'000);
    access.unit = "Hz";
    access.allowed += " Hz, whole";
    access.read = [read = access.read](Settings& settings, std::string_view text) {
        read(settings, lowered(text).ends_with("hz") ? trimmed(text.substr(0, text.size() - 2)) : text);
    };
    return access;
}

Access level() {
    static constexpr Setting::Range range{-140, 0};
    return {
        .kind = Setting::Kind::number,
        .range = range,
        .unit = "dBFS",
        .allowed =
            fmt::format("{} to 0 dBFS, or with a full scale a voltage such as 0.5Vrms, 2Vpp, 4dBu or -10dBV",
                        quietestDbfs),
        .read =
            [](Settings& settings, std::string_view text) {
                const Level level = parseLevel(text);
                if (!level.isVoltage())
                    inRange(text, level.value, quietestDbfs, 0.0);
                settings.level = level;
            },
        .text = [](const Settings& settings) { return settings.level.text(); },
        .get =
            [](const Settings& settings) { return held(levelDbfs(settings).value_or(range.least), range); },
        .set = [](Settings& settings, double value) { settings.level = {held(value, range)}; },
    };
}

Access fullScale() {
    return {
        .allowed = "a voltage such as 2Vrms, 5Vpp or 24dBu, or off",
        .read =
            [](Settings& settings, std::string_view text) {
                const auto level = lowered(text) == "off" ? std::nullopt : std::optional(parseLevel(text));
                if (level && !level->isVoltage())
                    throw InputError(fmt::format("{} is not a voltage", quoted(text)));
                if (level)
                    inRange(text, level->voltsRms(), 1e-9, 1e9);
                settings.fullScale = level;
            },
        .text =
            [](const Settings& settings) { return settings.fullScale ? settings.fullScale->text() : "off"; },
    };
}

Access errorGain() {
    return number(&Settings::errorGain, errorGainRange, "dB");
}

Access residual() {
    const Access gain = errorGain();
    return {
        .allowed = gain.allowed + ", or off",
        .read =
            [=](Settings& settings, std::string_view text) {
                const bool wanted = lowered(text) != "off";
                if (wanted)
                    gain.read(settings, text);
                settings.errorOnly = wanted;
            },
        .text = [=](const Settings& settings) { return settings.errorOnly ? gain.text(settings) : "off"; },
    };
}

} // namespace sinewright::accessors
