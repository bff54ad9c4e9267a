#pragma once

#include "app/DeviceSettings.h"
#include "app/NullDevice.h"
#include "audio/Stream.h"
#include "model/Instrument.h"

namespace sinewright::app {

/// Connects an instrument to sound devices. It never throws: without a device it runs in silence and says
/// why. Only for the message thread.
class DeviceManager {
public:
    /// How one direction is doing.
    struct Status {
        std::string problem; ///< Why there is no stream, if one is wanted.
        std::vector<std::string> warnings;
        std::optional<audio::DeviceFormat> format; ///< How the device runs, once it has been opened.
        std::uint32_t channelsUsed = 0;            ///< Any others of an output are silent.
    };

    DeviceManager(model::Instrument& instrument, DeviceSettings choice);
    ~DeviceManager();
    DeviceManager(const DeviceManager&) = delete;
    DeviceManager& operator=(const DeviceManager&) = delete;

    [[nodiscard]] const DeviceSettings& choice() const noexcept { return choice_; }
    void choose(const DeviceSettings& choice);
    /// Looks for devices again, and reconnects.
    void rescan();

    /// Switches Output off and, once the fade has been heard, closes the devices for a test to open. It does
    /// not wait: call it until it returns true.
    [[nodiscard]] bool lend();
    /// Opens them again, with Output off.
    void takeBack();

    /// Notices a device that has gone. The input is open only while the window looks at it.
    void poll();

    [[nodiscard]] std::span<const audio::Device> devices() const noexcept;
    [[nodiscard]] const Status& status(audio::Direction direction) const noexcept {
        return direction == audio::Direction::output ? outputStatus_ : inputStatus_;
    }
    [[nodiscard]] bool isSounding() const noexcept { return output_.has_value(); }
    /// Since the streams were opened.
    [[nodiscard]] std::uint64_t dropouts() const noexcept;
    /// A few words on the worst that is wrong, or none.
    [[nodiscard]] std::string alert() const;
    /// Differs whenever choice(), devices() or status() does.
    [[nodiscard]] std::uint64_t revision() const noexcept { return revision_; }

private:
    struct Fade {
        std::chrono::steady_clock::time_point deadline;
        std::uint64_t lastSound = 0; ///< The output's frame.
    };

    void open();
    void openOutput(model::IoConfig io);
    void openInput();
    void runInSilence(model::IoConfig io);
    [[nodiscard]] bool fadeOut();
    void close();
    void switchOff();
    [[nodiscard]] const audio::Device* find(audio::Direction direction);

    model::Instrument& instrument_;
    DeviceSettings choice_;
    std::optional<audio::AudioSystem> system_;
    std::string systemProblem_;
    std::optional<audio::Stream> output_, input_;
    std::optional<NullDevice> nullDevice_;
    std::uint32_t inputs_ = 0;
    Status outputStatus_, inputStatus_;
    std::optional<Fade> fade_;
    bool isLent_ = false;
    std::uint64_t revision_ = 0;
};

} // namespace sinewright::app
