#include "model/Bench.h"
#include "support/Catch.h"

#include "model/Monitor.h"
#include "model/listen/Explorer.h"

#include <random>

namespace sinewright::model {

// ThreadSanitizer fails the program if it sees a race.
TEST_CASE("Audio, host, window, state and monitor threads share an instrument without a race", "[threads]") {
    Bench bench;
    Instrument& instrument = bench.instrument;
    std::atomic<bool> done{false};
    std::atomic<int> blocks{0};
    const auto repeat = [&](auto work) {
        return std::thread([&, work]() mutable {
            while (!done) {
                work();
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
        });
    };
    std::array threads{repeat([&] {
                           bench.play(512, {}, 0.1);
                           ++blocks;
                       }),
                       repeat([&, random = std::mt19937(997)]() mutable {
                           instrument.shared().setHostValue(random() % hostSettings().size(),
                                                            static_cast<float>(random() % 101) / 100);
                       }),
                       repeat([&] {
                           instrument.restore(*parseState(formatState(*instrument.state())));
                           instrument.shared().catchUp();
                           instrument.postStatus({"Restored"});
                       })};

    for (const bool input : {false, true, false}) {
        Monitor monitor(instrument);
        CHECK(eventually([&] {
            instrument.reset(*findSetting("level"));
            instrument.switchSides();
            instrument.setView({.input = input});
            instrument.setMeters({.averages = input ? 4 : 1});
            monitor.resetAverage();
            instrument.player().rewind();
            return instrument.takeStatus() && monitor.latest()->samples > 0;
        }));
    }
    done = true;
    for (std::thread& thread : threads)
        thread.join();

    CHECK(blocks > 0);
    bench.automate("frequency", 1234);
    const auto shown = instrument.setup();
    shown->io.applyTo(shown->settings);
    CHECK(instrument.shared().takeChange()->settings == shown->settings);
}

TEST_CASE("The Listen workspace hands its tones to the audio thread without a race", "[threads]") {
    Bench bench({.rate = 8000, .channels = 1});
    std::atomic<bool> done{false};
    std::thread audio([&] {
        while (!done) {
            bench.play(256);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    });
    {
        const Monitor monitor(bench.instrument);
        Audition audition(bench.instrument);
        Explorer explorer(audition);
        for (int round = 0; round < 10; ++round) {
            explorer.step(1); // Which the next makes stale.
            explorer.goToThreshold();
            CHECK(eventually([&] {
                audition.follow();
                explorer.follow();
                explorer.setPosition(0.3 * round);
                return !explorer.isBusy();
            }));
        }
        explorer.step(1);
    }
    done = true;
    audio.join();
}

} // namespace sinewright::model
