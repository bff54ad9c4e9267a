#include "model/Bench.h"
#include "support/Catch.h"

#include "model/Wording.h"
#include "text/Errors.h"

namespace sinewright::model {

TEST_CASE("The window names a setting by its control's label", "[model]") {
    CHECK(labelled(phrase("`coherent` {} needs `format` s24", 2)) == "Lock to FFT 2 needs Word length s24");
    CHECK(labelled(phrase("`residual` needs sines")) == "Error only needs sines");
    CHECK(labelled(phrase("choose an `input-device`")) == "choose an input device");
    CHECK(labelled(phrase("`format` at this `rate`"), {{"format", "Export format"}}) ==
          "Export format at this Rate");
}

TEST_CASE("Dashes in what a user typed are kept", "[model]") {
    CHECK(labelled(phrase("`level` cannot be {}", "--6 or `seed`")) == "Level cannot be --6 or `seed`");
    CHECK(labelled(std::runtime_error("no file a--b")) == "no file a--b");
}

TEST_CASE("A refusal of the engine's reaches the window with its settings' ids", "[model]") {
    const Bench bench;
    try {
        bench.instrument.type(*findSetting("level"), "1Vrms");
        FAIL("a voltage was taken with no full scale");
    } catch (const InputError& error) {
        CHECK(labelled(error).starts_with("Level is a voltage, which needs Full scale:"));
        CHECK_THAT(error.what(), mentions("--level is a voltage, which needs --full-scale:"));
    }
}

TEST_CASE("The promise beside an algorithm follows its settings", "[model]") {
    const auto hintAt = [](const std::string& settings) {
        Bench bench;
        bench.set(settings);
        return hintFor(*findSetting("algorithm"), *bench.instrument.setup(), 0);
    };
    CHECK_THAT(hintAt("level -20"), mentions("promises 315 dB SFDR"));
    CHECK_THAT(hintAt("algorithm table, error-only on, output off, mute 1"), mentions("promises 72 dB SFDR"));
    // With W phase bits, the worst spur is 20 log10(2^W - 1) dB down.
    CHECK_THAT(hintAt("phase-bits 5"), mentions("about 30 dB SFDR as set"));
    CHECK_THAT(hintAt("algorithm table, table-bits 8"), mentions("about 48 dB SFDR as set"));
    CHECK_THAT(hintAt("harmonic 3:-80"), mentions("about 80 dB SFDR as set"));
    for (const char* spoilt : {"amplitude-bits 8", "format s16", "order 7", "frequency 30k"})
        CHECK_THAT(hintAt(spoilt), !mentions("promises"));
}

} // namespace sinewright::model
