#include "app/DeviceManager.h"

namespace sinewright::app {

DeviceManager::DeviceManager(model::Instrument& instrument, DeviceSettings choice)
    : instrument_(instrument), choice_(std::move(choice)) {
    rescan();
}

DeviceManager::~DeviceManager() {
    close();
}

void DeviceManager::choose(const DeviceSettings& choice) {
    if (choice == choice_)
        return;
    close();
    // The level that suited one device may be far too loud on another, or without the system's volume.
    if (choice.output != choice_.output || choice.exclusive != choice_.exclusive)
        switchOff();
    choice_ = choice;
    open();
}

void DeviceManager::rescan() {
    if (isLent_) // The test is using the sound libraries.
        return;
    close();
    switchOff();
    system_.reset();
    try {
        system_.emplace();
    } catch (const IoError& error) {
        systemProblem_ = error.what();
    }
    open();
}

void DeviceManager::switchOff() {
    instrument_.edit([](Settings& settings) { settings.output = false; });
}

/// Null, with any reason noted, if there is none.
const audio::Device* DeviceManager::find(audio::Direction direction) {
    const bool output = direction == audio::Direction::output;
    const std::string& name = output ? choice_.output : choice_.input;
    std::string& problem = (output ? outputStatus_ : inputStatus_).problem;
    if (name == DeviceSettings::none)
        return nullptr;
    try {
        if (system_)
            return &system_->find(name, direction);
        problem = systemProblem_;
    } catch (const std::runtime_error& error) {
        problem = error.what();
    }
    return nullptr;
}

void DeviceManager::open() {
    if (isLent_)
        return;
    const bool wasMute = !outputStatus_.problem.empty();
    outputStatus_ = inputStatus_ = {};
    if (system_)
        system_->setExclusive(choice_.exclusive);
    const audio::Device* input = find(audio::Direction::input);
    inputs_ = input == nullptr ? 0 : std::min(input->input.channels, std::max(choice_.channels, 2U));
    const model::IoConfig io{choice_.rate, choice_.channels, inputs_, choice_.format};
    if (wasMute)
        switchOff(); // It may have been turned up while nothing could be heard.
    openOutput(io);
    if (!output_)
        runInSilence(io);
    ++revision_;
}

void DeviceManager::openOutput(model::IoConfig io) {
    const audio::Device* device = find(audio::Direction::output);
    if (device == nullptr)
        return;
    io.channels = std::min(io.channels, device->output.channels);
    try {
        output_.emplace(*system_, *device,
                        audio::StreamFormat{audio::Direction::output, io.rate, io.channels, io.format,
                                            choice_.bufferMilliseconds / 1000.0});
        io.format = output_->format();
        instrument_.prepare(io);
        output_->start(
            [&player = instrument_.player()](std::span<double* const> channels, std::size_t frames) {
                player.process<double>({}, channels, frames);
            });
        outputStatus_ = {
            .warnings = output_->warnings(), .format = output_->deviceFormat(), .channelsUsed = io.channels};
    } catch (const IoError& error) {
        output_.reset();
        outputStatus_.problem = error.what();
    }
}

void DeviceManager::openInput() {
    const audio::Device* device = find(audio::Direction::input);
    if (device == nullptr)
        return;
    try {
        input_.emplace(*system_, *device,
                       audio::StreamFormat{audio::Direction::input, choice_.rate, inputs_, choice_.format},
                       [&tap = instrument_.tap()](std::span<double* const> channels, std::size_t frames) {
                           tap.feed(true, channels, frames);
                       });
        inputStatus_ = {.warnings = input_->warnings(),
                        .format = input_->deviceFormat(),
                        .channelsUsed = input_->deviceFormat().channels};
    } catch (const IoError& error) {
        inputStatus_.problem = error.what();
    }
    ++revision_;
}

void DeviceManager::runInSilence(model::IoConfig io) {
    io.format = SampleFormat::f64;
    instrument_.prepare(io);
    nullDevice_.emplace(instrument_.player(), io);
}

/// Starts the fade, or looks at it again. True once it has been heard, or after two seconds.
bool DeviceManager::fadeOut() {
    if (!output_)
        return true;
    const auto now = std::chrono::steady_clock::now();
    if (!fade_)
        fade_ = Fade{now + std::chrono::seconds(2), output_->frames()};
    instrument_.player().setMuted(true);
    if (!instrument_.player().isSilent())
        fade_->lastSound = output_->frames();
    return output_->frames() >= fade_->lastSound + output_->drainFrames() || !output_->isAlive() ||
           now >= fade_->deadline;
}

void DeviceManager::close() {
    while (!fadeOut())
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    fade_.reset();
    input_.reset();
    output_.reset();
    nullDevice_.reset();
    instrument_.player().setMuted(false);
}

bool DeviceManager::lend() {
    if (!std::exchange(isLent_, true))
        switchOff();
    if (!fadeOut())
        return false;
    close();
    return true;
}

void DeviceManager::takeBack() {
    close();
    isLent_ = false;
    switchOff();
    open();
}

void DeviceManager::poll() {
    if (isLent_)
        return;
    const auto hasGone = [this](std::optional<audio::Stream>& stream, Status& status) {
        try {
            if (stream)
                stream->checkAlive();
            return false;
        } catch (const IoError& error) {
            status = {error.what()};
            stream.reset();
            ++revision_;
            return true;
        }
    };
    if (hasGone(output_, outputStatus_)) {
        switchOff();
        instrument_.postStatus({"Output was switched off: " + outputStatus_.problem, true});
        runInSilence({choice_.rate, choice_.channels, inputs_});
    }
    hasGone(input_, inputStatus_);
    if (!instrument_.view().input)
        input_.reset();
    else if (!input_ && inputStatus_.problem.empty())
        openInput();
}

std::span<const audio::Device> DeviceManager::devices() const noexcept {
    return system_ ? std::span(system_->devices()) : std::span<const audio::Device>();
}

std::uint64_t DeviceManager::dropouts() const noexcept {
    return (output_ ? output_->dropouts() : 0) + (input_ ? input_->dropouts() : 0);
}

std::string DeviceManager::alert() const {
    const auto isBusy = [](const Status& status) {
        return status.problem.find(": it is busy") != std::string::npos;
    };
    if (!outputStatus_.problem.empty())
        return isBusy(outputStatus_) ? "The sound device is busy" : "No sound device";
    if (instrument_.view().input && !inputStatus_.problem.empty())
        return isBusy(inputStatus_) ? "The input device is busy" : "No input device";
    std::string warnings;
    for (const Status* status : {&outputStatus_, &inputStatus_})
        for (const std::string& warning : status->warnings)
            warnings += warning;
    if (warnings.find("resampl") != std::string::npos)
        return "The system may be resampling";
    if (output_ && output_->format() != choice_.format)
        return "The device takes another format";
    if (!warnings.empty() && replaced(warnings, audio::sharedModeWarning, "").empty())
        return "Shared mode may alter the samples";
    return warnings.empty() ? "" : "The system alters the samples";
}

} // namespace sinewright::app
