#include "text/Decimal.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace sinewright {
namespace {

constexpr long limbPlaces = 9;
constexpr std::uint64_t limbBase = 1'000'000'000;
constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();

constexpr std::uint64_t powerOfTen(long power) noexcept {
    std::uint64_t result = 1;
    while (power-- > 0)
        result *= 10;
    return result;
}

std::optional<short> parseExponent(std::string_view text) noexcept {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    short exponent = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), exponent);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return exponent;
}

} // namespace

bool Decimal::addDigit(unsigned digit, long power) noexcept {
    if (digit == 0)
        return true;
    if (power < 0) {
        const long place = -power - 1;
        if (const auto limb = static_cast<std::size_t>(place / limbPlaces); limb < fraction_.size())
            fraction_[limb] += digit * static_cast<std::uint32_t>(powerOfTen(8 - place % limbPlaces));
        return true;
    }
    if (power > 19 || digit > (largest - whole_) / powerOfTen(power))
        return false;
    whole_ += digit * powerOfTen(power);
    return true;
}

std::optional<Decimal> Decimal::parse(std::string_view text, int scale) noexcept {
    if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        const auto exponent = parseExponent(text.substr(mark + 1));
        if (!exponent)
            return std::nullopt;
        scale += *exponent;
        text = text.substr(0, mark);
    }
    if (text.empty() || text == ".")
        return std::nullopt;
    const std::size_t point = std::min(text.find('.'), text.size());
    long power = static_cast<long>(point) + scale;
    Decimal result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto digit = static_cast<unsigned>(text[at] - '0');
        if (at != point && (digit > 9 || !result.addDigit(digit, --power)))
            return std::nullopt;
    }
    return result;
}

Decimal Decimal::shortest(double value) noexcept {
    std::array<char, 32> text{};
    const std::size_t length = fmt::format_to_n(text.data(), text.size(), "{}", value).size;
    return parse({text.data(), length}).value_or(Decimal{});
}

std::uint64_t Decimal::multiplyFraction(std::uint32_t factor) noexcept {
    std::uint64_t carry = 0;
    for (std::size_t limb = fraction_.size(); limb-- > 0;) {
        carry += std::uint64_t{fraction_[limb]} * factor;
        fraction_[limb] = static_cast<std::uint32_t>(carry % limbBase);
        carry /= limbBase;
    }
    return carry;
}

double Decimal::toDouble() const noexcept {
    Decimal rest = *this;
    std::uint64_t bits = whole_;
    int exponent = 0;
    for (; bits < std::uint64_t{1} << 56U && !rest.isWhole(); --exponent)
        bits = 2 * bits + rest.multiplyFraction(2);
    // The lowest bit stands for all that is left, so that the conversion rounds once, and rightly.
    return std::ldexp(static_cast<double>(bits | (rest.isWhole() ? 0 : 1)), exponent);
}

std::string Decimal::text() const {
    std::string result = std::to_string(whole_);
    if (isWhole())
        return result;
    result += '.';
    for (const std::uint32_t limb : fraction_)
        result += fmt::format("{:09}", limb);
    return result.erase(result.find_last_not_of('0') + 1);
}

std::optional<Decimal> Decimal::times(std::uint32_t factor) const noexcept {
    Decimal product = *this;
    const std::uint64_t carry = product.multiplyFraction(factor);
    if (factor != 0 && whole_ > (largest - carry) / factor)
        return std::nullopt;
    product.whole_ = whole_ * factor + carry;
    return product;
}

std::uint64_t Decimal::scaledQuotient(std::uint32_t divisor, int bits) const noexcept {
    Decimal rest = *this;
    std::uint64_t quotient = whole_ / divisor;
    std::uint64_t remainder = whole_ % divisor;
    const auto nextBit = [&] {
        remainder = 2 * remainder + rest.multiplyFraction(2);
        const std::uint64_t bit = remainder >= divisor ? 1 : 0;
        remainder -= bit * divisor;
        return bit;
    };
    for (int bit = 0; bit < bits; ++bit)
        quotient = 2 * quotient + nextBit();
    return quotient + nextBit();
}

} // namespace sinewright
