#include "model/Bench.h"
#include "support/Catch.h"

#include "algorithms/Registry.h"

#include <fstream>

namespace sinewright::model {
namespace {

/// As version 1 of the format saves it. Projects hold such text, so this file must never be edited.
std::string storedState() {
    std::ifstream file(SINEWRIGHT_SOURCE_DIR "/tests/compatibility/releases/0ccac3a/state.conf");
    return {std::istreambuf_iterator<char>(file), {}};
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

} // namespace

TEST_CASE("A state of version 1 still means what it did", "[model]") {
    const auto state = parseState(storedState());
    const Settings& settings = state->settings;
    CHECK(!settings.output);
    CHECK(makePlan(settings).tuningWord() == 1361U << 16U); // 1361 cycles in 2^16 samples, with 32 bits.
    CHECK(settings.level == Level{0.5, Level::Unit::Vrms});
    CHECK(settings.fullScale == Level{2, Level::Unit::Vrms});
    CHECK(std::array{settings.order, settings.phaseBits, settings.amplitudeBits} == std::array{7, 20, 18});
    CHECK(settings.harmonics[0] == AddedHarmonic{2, -100, 45});
    CHECK((settings.filter == Filter::lowpass && settings.dither == Dither::shaped));
    CHECK((settings.muted == 4 && settings.inverted == 2 && settings.channelPhase[1] == 90));
    CHECK((settings.addToInput && settings.lockToTimeline && state->onB));
    REQUIRE(state->other);
    CHECK(algorithms()[state->other->algorithm].info.id == "hrt");
    CHECK(state->view == ViewState{.width = 1400, .height = 900, .input = true, .logarithmic = false});
    CHECK(state->meters == MeterSettings{.channel = 2, .notch = true});
    CHECK(state->extras.empty());
}

TEST_CASE("A state comes back whole through an instrument", "[model]") {
    const auto state = parseState(storedState());
    Bench bench;
    bench.instrument.restore(*state);
    const auto again = parseState(formatState(*bench.instrument.state()));
    CHECK(again->settings == state->settings);
    CHECK(again->other == state->other);
    CHECK((again->view == state->view && again->meters == state->meters && again->onB));
}

TEST_CASE("The largest settings fit in a state", "[model]") {
    const auto state = std::make_unique<State>();
    const Decimal longest = parseHertz("19999." + std::string(72, '7'));
    while (state->settings.tones.add({longest, -123.45678901234567, -123.45678901234567})) {
    }
    state->other = state->settings;
    CHECK(parseState(formatState(*state))->other == state->settings);
}

TEST_CASE("A state cut anywhere is refused", "[model]") {
    const std::string whole = storedState();
    for (std::size_t size = 0; size + 1 < whole.size(); ++size)
        CHECK_THROWS_AS(parseState(whole.substr(0, size)), InputError);
}

TEST_CASE("A state that names a command is refused", "[model]") {
    for (const std::string name : {"capture", "through"})
        CHECK_THROWS_WITH(parseState(replaced(storedState(), "seed", name + " = touch ran\nseed")),
                          mentions("names a command"));
}

TEST_CASE("A later format is refused, and a later setting is passed over", "[model]") {
    CHECK_THROWS_WITH(parseState(replaced(storedState(), "state = 1", "state = 2")),
                      mentions("later Sinewright"));
    CHECK_THROWS_WITH(parseState(replaced(storedState(), "= minimax", "= newer")), mentions("newer"));
    CHECK(parseState(replaced(storedState(), "seed", "colour = blue\nseed"))->settings.seed == 7);
}

} // namespace sinewright::model
