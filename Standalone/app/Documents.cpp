#include "app/Documents.h"

#include "files/AtomicFile.h"
#include "files/ReadSettings.h"
#include "model/Wording.h"
#include "platform/Environment.h"
#include "platform/Path.h"

#include <fmt/format.h>

#include <fstream>
#include <utility>

namespace sinewright::app {
namespace {

namespace fs = std::filesystem;

std::string shortName(const fs::path& path) {
    return quoted(platform::textOf(path.filename()));
}

void sayNotLoaded(const std::string& name, const std::exception& error, model::Instrument& instrument) {
    instrument.postStatus(
        {model::capitalised(fmt::format("{} was not loaded: {}", name, model::labelled(error))), true});
}

/// Empty for a user with no home.
fs::path statePath() {
    const fs::path folder = platform::settingsFolder();
    return folder.empty() ? folder : folder / "sinewright" / "app.conf";
}

/// Throws InputError. The file is closed again, as Windows renames none that is open.
std::string readState() {
    std::ifstream file(statePath(), std::ios::binary);
    if (!file)
        throw InputError("the file cannot be opened");
    std::string bytes(maxSettingsFileBytes + 1, '\0');
    file.read(bytes.data(), std::ssize(bytes));
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    return bytes;
}

} // namespace

std::vector<SettingLine> readAppSettings(const fs::path& path) {
    std::vector<SettingLine> lines = files::readSettingsFile(path);
    static_assert(model::IoConfig::mostChannels == 8);
    for (SettingLine& line : lines)
        if (line.name == "mute" && files::mutesAllOrNone(line.value))
            line.value = parseSwitch(line.value) ? "1 2 3 4 5 6 7 8" : "none";
    return lines;
}

void openSettings(const fs::path& path, model::Instrument& instrument, DeviceManager& manager) {
    try {
        playSettings(readAppSettings(path), shortName(path), instrument, manager);
    } catch (const InputError& error) { // It names the file.
        sayNotLoaded("the file", error, instrument);
    }
}

bool playSettings(std::vector<SettingLine> lines, const std::string& name, model::Instrument& instrument,
                  DeviceManager& manager) {
    try {
        const auto named = std::make_unique<Settings>();
        named->rate = manager.choice().rate;
        named->channels = manager.choice().channels;
        model::MeterSettings meters;
        if (model::applyMeterLines(applyLines(lines, *named), meters).size() == lines.size())
            throw InputError("it names no setting");
        if (named->rate < DeviceSettings::leastRate || named->rate > DeviceSettings::mostRate)
            throw InputError(fmt::format("its rate is {} Hz; allowed: {} to {}", named->rate,
                                         DeviceSettings::leastRate, DeviceSettings::mostRate));
        if (named->channels > model::IoConfig::mostChannels)
            throw InputError(fmt::format("it has {} channels; allowed: up to {}", named->channels,
                                         model::IoConfig::mostChannels));
        std::erase_if(lines,
                      [](const SettingLine& line) { return line.name == "rate" || line.name == "channels"; });
        DeviceSettings choice = manager.choice();
        choice.rate = named->rate;
        choice.channels = named->channels;
        // The settings go first, so that the old ones never sound at the new rate.
        model::IoConfig nextIo = instrument.setup()->io;
        nextIo.rate = choice.rate;
        nextIo.channels = choice.channels;
        instrument.load(lines, fmt::format("Loaded {}.", name), nextIo);
        manager.choose(choice);
        return true;
    } catch (const std::runtime_error& error) {
        sayNotLoaded(name, error, instrument);
        return false;
    }
}

void saveSettings(const fs::path& path, model::Instrument& instrument) {
    const auto setup = instrument.setup();
    setup->io.applyTo(setup->settings);
    // The command line refuses to mute a channel that it does not have.
    setup->settings.muted &= (std::uint64_t{1} << setup->settings.channels) - 1;
    auto lines = toLines(setup->settings, [](const Setting& setting) {
        return (setting.isFlag() && setting.isSaved()) || setting.id == "residual" || setting.id == "rate" ||
               setting.id == "channels";
    });
    std::ranges::copy(toLines(instrument.meters()), std::back_inserter(lines));
    try {
        files::writeFile(path, formatSettingsFile(lines), files::Existing::replace);
        instrument.postStatus(
            {fmt::format("Saved {}, which sinewright --config also reads.", shortName(path))});
    } catch (const std::runtime_error& error) {
        instrument.postStatus({fmt::format("Not saved: {}", model::labelled(error)), true});
    }
}

DeviceSettings StateFile::load() {
    std::error_code ignored;
    if (!fs::exists(statePath(), ignored))
        return {};
    try {
        const auto state = model::parseState(readState());
        DeviceSettings choice = DeviceSettings::from(state->extras);
        instrument_.restore(*state);
        return choice;
    } catch (const InputError& error) {
        const fs::path aside = statePath().concat(".unread");
        fs::rename(statePath(), aside, ignored);
        instrument_.postStatus({fmt::format("The last settings were not loaded: {}. They are kept as {}.",
                                            model::labelled(error), printable(platform::textOf(aside))),
                                true});
        return {};
    }
}

void StateFile::save(const DeviceSettings& choice) {
    const auto state = instrument_.state();
    state->settings.output = false;
    state->extras = choice.lines();
    const std::string text = model::formatState(*state);
    if (std::exchange(saved_, text) == text || statePath().empty())
        return;
    try {
        fs::create_directories(statePath().parent_path());
        files::writeFile(statePath(), text, files::Existing::replace);
    } catch (const std::runtime_error& error) {
        instrument_.postStatus(
            {fmt::format("These settings will not be remembered: {}", model::labelled(error)), true});
    }
}

} // namespace sinewright::app
