// What a DAW's project holds of each release: automation, as shares of each parameter's range, and the state.
#include "model/HostValue.h"
#include "model/State.h"
#include "support/Catch.h"
#include "text/Text.h"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>

namespace sinewright::model {
namespace {

/// The file of this name from each release.
std::vector<std::string> released(const char* name) {
    std::vector<std::string> texts;
    for (const auto& release :
         std::filesystem::directory_iterator(SINEWRIGHT_SOURCE_DIR "/tests/compatibility/releases")) {
        std::ifstream file(release.path() / name);
        texts.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
        REQUIRE(!texts.back().empty());
    }
    return texts;
}

/// A line for each, in the host's order: id, name, unit, default, and the values at even steps from 0 to 1.
std::string hostParameters() {
    std::string lines;
    for (const Setting* setting : hostSettings()) {
        lines += fmt::format("{} | {} | {} | {} |", setting->id, setting->label, setting->value.unit,
                             hostText(*setting, hostDefault(*setting)));
        const Setting::Kind kind = setting->value.kind;
        const bool listed = kind == Setting::Kind::choice || kind == Setting::Kind::toggle;
        const int steps = listed ? static_cast<int>(hostRange(*setting).most) : 5;
        for (int step = 0; step <= steps; ++step) {
            const float share = static_cast<float>(step) / static_cast<float>(steps);
            lines += " " + hostText(*setting, fromHost(*setting, share));
        }
        lines += "\n";
    }
    return lines;
}

} // namespace

TEST_CASE("Recorded automation keeps its meaning", "[compatibility]") {
    for (const std::string& then : released("host-parameters.txt"))
        CHECK(hostParameters().substr(0, then.size()) == then); // New parameters go at the end.
}

TEST_CASE("Every line of a released state is read and saved again", "[compatibility]") {
    for (const std::string& then : released("state.conf")) {
        const auto state = parseState(then);
        CHECK(state->extras.empty());
        const std::string now = "\n" + formatState(*state);
        for (const std::string_view line : split(trimmed(then), "\n"))
            CHECK_THAT(now, mentions(fmt::format("\n{}\n", line)));
    }
}

TEST_CASE("The host parameters, for record.py", "[.record]") {
    REQUIRE(!hostSettings().empty());
    fmt::print("{}", hostParameters());
}

} // namespace sinewright::model
