#pragma once

#include "text/Decimal.h"
#include "text/Errors.h"
#include "text/Text.h"

#include <cstdint>
#include <string_view>

// Numbers and quantities as people type them, in any locale. A point or a comma marks the decimals; `1,000`
// could mean either, and is refused. Each function throws InputError.
namespace sinewright {

/// `-3.5`, `1e-6`, or either followed by `unit` in any case, such as `-3.5 dB`.
[[nodiscard]] double parseNumber(std::string_view text, std::string_view unit = {});

/// A whole number from zero: `48000`, `1e6`, `48k`, `2M`, `64Ki`, `1Mi`.
[[nodiscard]] std::uint64_t parseWhole(std::string_view text);

/// `997`, `1k`, `1.5kHz`, `2 MHz`, exactly.
[[nodiscard]] Decimal parseHertz(std::string_view text);

/// `10`, `2.5s`, `10ms`, `3min`, `1h`, in seconds, exactly.
[[nodiscard]] Decimal parseSeconds(std::string_view text);

/// `on`, `true`, `yes` or `1`, and their opposites.
[[nodiscard]] bool parseSwitch(std::string_view text);

/// The level of a sine.
struct Level {
    enum class Unit : std::uint8_t { dBFS, Vrms, Vpk, Vpp, dBu, dBV };

    double value = 0;
    Unit unit = Unit::dBFS;

    [[nodiscard]] bool isVoltage() const noexcept { return unit != Unit::dBFS; }
    /// Of a voltage.
    [[nodiscard]] double voltsRms() const noexcept;
    [[nodiscard]] std::string text() const;
    [[nodiscard]] friend bool operator==(const Level&, const Level&) = default;
};

/// `-20`, `-1dBFS`, `0.5Vrms`, `100mVpk`, `2Vpp`, `4dBu`, `-10dBV`.
[[nodiscard]] Level parseLevel(std::string_view text);

} // namespace sinewright
