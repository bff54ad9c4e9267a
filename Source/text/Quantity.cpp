#include "text/Quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

namespace sinewright {
namespace {

/// A typed quantity, cut into its parts.
struct Parts {
    std::string_view text;
    bool negative = false;
    std::string digits; // With a point for the decimals.
    std::string_view unit;
};

struct Scale {
    std::string_view unit; // In lower case.
    int powerOfTen = 0;
    std::uint32_t factor = 1;
};

[[noreturn]] void refuse(std::string_view text, std::string_view why) {
    throw InputError(fmt::format("{} {}", quoted(text), why));
}

void readComma(Parts& parts) {
    std::string& digits = parts.digits;
    const std::size_t comma = digits.find(',');
    if (comma == std::string::npos)
        return;
    if (digits.find_first_of(".,") != digits.find_last_of(".,"))
        refuse(parts.text, "has a thousands separator; leave it out");
    const bool couldGroup = comma >= 1 && comma <= 3 && digits[0] != '0' && digits.size() == comma + 4;
    const std::string grouped = digits.substr(0, comma) + digits.substr(comma + 1);
    digits[comma] = '.';
    if (couldGroup && digits.find_first_of("eE") == std::string::npos)
        refuse(parts.text, fmt::format("is ambiguous, as the comma may mark thousands or decimals: "
                                       "write {} or {}",
                                       grouped, digits));
}

Parts cut(std::string_view text) {
    constexpr std::string_view typographicMinus = "\xE2\x88\x92";
    Parts parts{.text = text};
    std::string_view rest = trimmed(text);
    parts.negative = rest.starts_with('-') || rest.starts_with(typographicMinus);
    if (parts.negative || rest.starts_with('+'))
        rest.remove_prefix(rest.starts_with(typographicMinus) ? typographicMinus.size() : 1);
    const std::size_t end = std::min(rest.find_first_not_of("0123456789.,eE+-"), rest.size());
    parts.digits = rest.substr(0, end);
    parts.unit = trimmed(rest.substr(end));
    readComma(parts);
    return parts;
}

Decimal magnitude(const Parts& parts, Scale scale = {}) {
    const auto number = Decimal::parse(parts.digits, scale.powerOfTen);
    if (const auto scaled = number ? number->times(scale.factor) : std::nullopt)
        return *scaled;
    refuse(parts.text, Decimal::parse(parts.digits, -100'000) ? "is too large" : "is not a number");
}

double signedValue(const Parts& parts, Scale scale = {}) {
    const double value = magnitude(parts, scale).toDouble();
    return parts.negative && value != 0 ? -value : value;
}

[[noreturn]] void refuseUnit(const Parts& parts) {
    (void)magnitude(parts); // Text that is no number at all is told so.
    refuse(parts.text, fmt::format("has a unit, {}, that is not known here", quoted(parts.unit)));
}

Decimal scaledMagnitude(std::string_view text, std::span<const Scale> scales) {
    const Parts parts = cut(text);
    // Case matters only in telling mega from milli.
    const std::string unit = parts.unit.starts_with('M') && lowered(parts.unit) != "min"
                                 ? "M" + lowered(parts.unit.substr(1))
                                 : lowered(parts.unit);
    const auto scale = std::ranges::find(scales, unit, &Scale::unit);
    if (scale == scales.end())
        refuseUnit(parts);
    const Decimal value = magnitude(parts, *scale);
    if (parts.negative && value != Decimal{})
        refuse(text, "is negative");
    return value;
}

/// Empty unless the text is a letter from A to G, perhaps a sharp or a flat, and then nothing or a number.
std::optional<Decimal> noteOf(std::string_view text) {
    constexpr std::string_view semitones = "c d ef g a b";
    const std::string name = lowered(replaced(replaced(trimmed(text), "♯", "#"), "♭", "b"));
    const std::size_t letter = name.empty() ? std::string_view::npos : semitones.find(name[0]);
    if (letter == std::string_view::npos)
        return std::nullopt;
    std::string_view octave = std::string_view(name).substr(1);
    const int accidental = octave.starts_with('#') ? 1 : octave.starts_with('b') ? -1 : 0;
    octave.remove_prefix(accidental == 0 ? 0 : 1);
    if (octave.find_first_not_of("-0123456789") != std::string_view::npos)
        return std::nullopt;
    for (int number = -1; number <= 10; ++number) { // From MIDI's lowest note to past hearing.
        const int fromA4 = static_cast<int>(letter) + accidental - 9 + 12 * (number - 4);
        if (octave == std::to_string(number))
            return Decimal::shortest(440 * std::exp2(fromA4 / 12.0));
    }
    refuse(text, "is not a number, nor a note with an octave from -1 to 10, such as A4 or F#3");
}

constexpr std::array<std::string_view, 6> levelUnits{"dBFS", "Vrms", "Vpk", "Vpp", "dBu", "dBV"};

} // namespace

double parseNumber(std::string_view text, std::string_view unit) {
    const Parts parts = cut(text);
    if (!parts.unit.empty() && lowered(parts.unit) != lowered(unit))
        refuseUnit(parts);
    return signedValue(parts);
}

std::uint64_t parseWhole(std::string_view text) {
    constexpr std::array<Scale, 6> scales{
        {{""}, {"k", 3}, {"M", 6}, {"g", 9}, {"ki", 0, 1U << 10U}, {"Mi", 0, 1U << 20U}}};
    const Decimal value = scaledMagnitude(text, scales);
    if (!value.isWhole())
        refuse(text, "is not a whole number");
    return value.whole();
}

Decimal parseHertz(std::string_view text) {
    constexpr std::array<Scale, 8> scales{
        {{""}, {"hz"}, {"k", 3}, {"khz", 3}, {"M", 6}, {"Mhz", 6}, {"g", 9}, {"ghz", 9}}};
    if (const std::optional<Decimal> note = noteOf(text))
        return *note;
    return scaledMagnitude(text, scales);
}

Decimal parseSeconds(std::string_view text) {
    constexpr std::array<Scale, 6> scales{
        {{""}, {"s"}, {"ms", -3}, {"us", -6}, {"min", 0, 60}, {"h", 0, 3600}}};
    return scaledMagnitude(text, scales);
}

bool parseSwitch(std::string_view text) {
    const std::string word = lowered(trimmed(text));
    if (word == "on" || word == "true" || word == "yes" || word == "1")
        return true;
    if (word == "off" || word == "false" || word == "no" || word == "0")
        return false;
    refuse(text, "is neither on nor off");
}

double Level::voltsRms() const noexcept {
    switch (unit) {
    case Unit::Vpk:
        return value / std::numbers::sqrt2;
    case Unit::Vpp:
        return value / (2 * std::numbers::sqrt2);
    case Unit::dBu: // 1 mW into 600 ohms.
        return std::sqrt(0.6) * std::pow(10.0, value / 20);
    case Unit::dBV:
        return std::pow(10.0, value / 20);
    default:
        return value;
    }
}

std::string Level::text() const {
    return fmt::format("{}{}", value, isVoltage() ? levelUnits[static_cast<std::size_t>(unit)] : "");
}

Level parseLevel(std::string_view text) {
    const Parts parts = cut(text);
    std::string unit = lowered(parts.unit);
    if (unit.empty() || unit == "db")
        return {signedValue(parts)};
    if (unit == "v" || unit == "mv")
        refuse(text, "is ambiguous: say Vrms, Vpk or Vpp");
    Scale prefix;
    if (unit.starts_with("mv") || unit.starts_with("uv")) {
        prefix.powerOfTen = unit[0] == 'm' ? -3 : -6;
        unit.erase(0, 1);
    }
    const auto known = std::ranges::find(levelUnits, unit, lowered);
    if (known == levelUnits.end())
        refuseUnit(parts);
    const Level level{signedValue(parts, prefix), static_cast<Level::Unit>(known - levelUnits.begin())};
    if (unit[0] == 'v' && level.value <= 0)
        refuse(text, "is not a voltage above zero");
    return level;
}

} // namespace sinewright
