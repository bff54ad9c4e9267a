#pragma once

#include "model/HostValue.h"
#include "model/Instrument.h"
#include "support/Signals.h"

#include <chrono>
#include <thread>

namespace sinewright::model {

/// Repeats `work` until it returns true. False if a minute passes first.
template <class Work>
[[nodiscard]] bool eventually(Work work) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!work()) {
        if (std::chrono::steady_clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
}

/// An instrument on one channel, with a test in the place of its host.
struct Bench {
    explicit Bench(const IoConfig& io = {.channels = 1, .inputs = 1}) { instrument.prepare(io); }

    /// As for with(): "frequency 1k, level 0".
    void set(const std::string& text) {
        instrument.edit([&](Settings& settings) { settings = with(text, settings); });
    }
    void automate(std::string_view id, double number) {
        const std::size_t parameter = hostParameterOf(id);
        instrument.shared().setHostValue(parameter, toHost(*hostSettings()[parameter], number));
    }
    [[nodiscard]] std::string text(std::string_view id) {
        return findSetting(id)->value.text(instrument.setup()->settings);
    }

    /// One block, in place, over an input that is constant.
    Samples play(std::size_t frames, const BlockContext& context = {}, double input = 0) {
        Samples samples(frames, input);
        double* const channel = samples.data();
        const double* const same = channel;
        instrument.player().process<double>({&same, 1}, {&channel, 1}, frames, context);
        return samples;
    }

    std::unique_ptr<Instrument> owner = std::make_unique<Instrument>();
    Instrument& instrument = *owner;
};

} // namespace sinewright::model
