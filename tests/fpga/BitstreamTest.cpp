#include "ModelBoard.h"
#include "simulator/SimulatedBoard.h"
#include "support/Catch.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

using namespace sinewright;
using namespace sinewright::simulator;

namespace {

struct Build {
    const char* name;
    hrt::Format format;
    std::uint32_t rateHz;
    double hertz; // At power-up.
    double dbfs;

    [[nodiscard]] double peakCodes() const {
        return std::pow(10, dbfs / 20) * ((1 << (format.sampleBits - 1)) - 1);
    }

    [[nodiscard]] board::Tone powerUpTone() const {
        return {static_cast<std::uint64_t>(std::llround(std::ldexp(hertz / rateHz, 40))) | 1U,
                static_cast<std::uint32_t>(std::lround(std::ldexp(peakCodes(), 25 - format.sampleBits)))};
    }
};

constexpr Build max5216{"max5216", hrt::format16, 1'500'000, 997, -20};
constexpr Build i2s{"i2s", hrt::format24, 46'875, 997, -20};
constexpr Build custom{"custom", hrt::format16, 500'000, 6750.5, -6};

/// All that the DAC got must be a block of silence, then the model's samples for each tone in turn, with
/// the phase running on.
void checkPlayed(SimulatedBoard& simulated, const Build& build, const std::vector<board::Tone>& tones) {
    simulated.runForSamples(3 * hrt::blockLength);
    const auto& samples = simulated.dac().samples;
    const auto isAt = [&](std::size_t at, const ModelBoard::Samples& block) {
        return std::equal(block.begin(), block.end(), &samples[at]);
    };
    REQUIRE(isAt(0, {}));

    ModelBoard model(build.format);
    std::size_t playing = 0;
    for (std::size_t at = hrt::blockLength; at + hrt::blockLength <= samples.size(); at += hrt::blockLength) {
        if (playing + 1 < tones.size() && !isAt(at, ModelBoard(model).play(tones[playing])))
            ++playing;
        CAPTURE(at, playing);
        REQUIRE(isAt(at, model.play(tones[playing])));
    }
    CHECK(playing + 1 == tones.size());
}

void checkReply(SimulatedBoard& simulated, const Build& build, const board::Tone& tone) {
    const std::string bytes = simulated.receive();
    const auto replies = board::parseReplies(bytes);
    CHECK(bytes.size() == 18);
    REQUIRE(replies.size() == 1);
    CHECK(replies[0].tone == tone);
    CHECK(replies[0].rateHz == build.rateHz);
    CHECK(replies[0].sampleBits == build.format.sampleBits);
}

} // namespace

TEST_CASE("A bitstream plays its power-up tone at its rate with no host", "[fpga]") {
    const Build build = GENERATE(max5216, i2s, custom);
    CAPTURE(build.name);
    SimulatedBoard simulated(build.name);
    simulated.runForSamples(2000);
    checkPlayed(simulated, build, {build.powerUpTone()});
    CHECK(simulated.ledIsLit());

    const Dac& dac = simulated.dac();
    double worst = 0;
    for (std::size_t n = 0; n + hrt::blockLength < dac.samples.size(); ++n) {
        const double angle = 2 * std::numbers::pi * build.hertz * static_cast<double>(n) / build.rateHz;
        const double ideal = build.peakCodes() * std::sin(angle);
        worst = std::max(worst, std::abs(dac.samples[n + hrt::blockLength] - ideal));
    }
    CHECK(worst < 1);

    // The PLL model keeps time in whole picoseconds, which is good to 50 ppm.
    const double seconds = static_cast<double>(dac.times[1000] - dac.times[0]) / second;
    CHECK(1000 / seconds == Approx(build.rateHz).epsilon(50e-6));

    simulated.send(board::readRequest());
    checkReply(simulated, build, build.powerUpTone());
}

TEST_CASE("The MAX5216 bitstream is steady within 200 us of power-up", "[fpga]") {
    SimulatedBoard simulated(max5216.name);
    simulated.runForSamples(hrt::blockLength + 1);
    const Picoseconds firstOfTone = simulated.dac().times[hrt::blockLength];
    CAPTURE(firstOfTone);
    CHECK(firstOfTone < 200 * microsecond);
    checkPlayed(simulated, max5216, {max5216.powerUpTone()});
}

TEST_CASE("A bitstream retuned through its UART keeps its phase and equals the model", "[fpga]") {
    const Build build = GENERATE(max5216, i2s);
    CAPTURE(build.name);
    SimulatedBoard simulated(build.name);
    simulated.runForSamples(1);

    std::mt19937_64 random(6);
    std::vector tones{build.powerUpTone()};
    for (const int percentFast : {0, 3, -3, 0, 0}) {
        tones.push_back({random() >> 24U, static_cast<std::uint32_t>(random() >> 40U), tones.size() == 3});
        simulated.send(board::writeRequest(tones.back()),
                       SimulatedBoard::bitTime * 100 / (100 + percentFast));
        checkReply(simulated, build, tones.back());
        CHECK(simulated.ledIsLit() == !tones.back().muted);
    }
    checkPlayed(simulated, build, tones);
}

TEST_CASE("A corrupt or partial frame changes nothing, and the next good one works", "[fpga]") {
    const Build build = GENERATE(max5216, i2s);
    CAPTURE(build.name);
    SimulatedBoard simulated(build.name);
    simulated.runForSamples(1);
    const std::string unwanted = board::writeRequest({0x123456789A, 0xFFFE00});
    const auto expectNoReply = [&](std::string_view bytes) {
        simulated.send(bytes);
        CHECK(simulated.receive().empty());
    };

    // One flipped bit in each byte, and at each place in a byte.
    for (std::size_t at = 0; at < unwanted.size(); ++at) {
        std::string frame = unwanted;
        frame[at] = static_cast<char>(frame[at] ^ (1 << (at % 8)));
        expectNoReply(frame);
    }
    expectNoReply(unwanted.substr(1));
    expectNoReply(unwanted.substr(0, 5) + unwanted.substr(6));
    expectNoReply(unwanted.substr(0, 5) + unwanted.substr(4));
    expectNoReply("AT\r\n");

    // A break, then a glitch, then good frames hard on the heels of partial ones.
    simulated.drive(false, 25 * SimulatedBoard::bitTime);
    simulated.run(SimulatedBoard::bitTime);
    simulated.drive(false, SimulatedBoard::bitTime / 4);
    simulated.run(SimulatedBoard::bitTime);
    simulated.send(unwanted.substr(0, unwanted.size() - 1) + board::readRequest());
    checkReply(simulated, build, build.powerUpTone());

    const board::Tone wanted{0x0765432101, 0x400000};
    simulated.send(unwanted.substr(0, 4) + board::writeRequest(wanted));
    checkReply(simulated, build, wanted);
    checkPlayed(simulated, build, {build.powerUpTone(), wanted});
}
