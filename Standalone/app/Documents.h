#pragma once

#include "app/DeviceManager.h"

#include <filesystem>

// The settings files that the app reads and writes. Only for the message thread. Each fault becomes a status
// message of the instrument's.
namespace sinewright::app {

/// The lines of a settings file, with `mute = on` spelt out as channels. Throws InputError.
[[nodiscard]] std::vector<SettingLine> readAppSettings(const std::filesystem::path& path);

/// Plays a settings file, such as `--config` takes, with any rate and channels that it names.
void openSettings(const std::filesystem::path& path, model::Instrument& instrument, DeviceManager& manager);

/// The same for its lines. `name` is for the message. False if they were refused.
bool playSettings(std::vector<SettingLine> lines, const std::string& name, model::Instrument& instrument,
                  DeviceManager& manager);

/// Writes a settings file with which the command line makes what is being played.
void saveSettings(const std::filesystem::path& path, model::Instrument& instrument);

/// The app's state between runs, in the user's configuration folder.
class StateFile {
public:
    explicit StateFile(model::Instrument& instrument) : instrument_(instrument) {}

    /// Restores the instrument, and returns the devices. A file that cannot be read is set aside, not lost.
    [[nodiscard]] DeviceSettings load();
    /// Writes the state if it has changed.
    void save(const DeviceSettings& choice);

private:
    model::Instrument& instrument_;
    std::string saved_;
};

} // namespace sinewright::app
