#include "app/AppWindow.h"
#include "files/AtomicFile.h"
#include "platform/Environment.h"
#include "platform/Interrupt.h"
#include "platform/Path.h"
#include "requests/FileKind.h"

#include <fmt/format.h>

namespace sinewright::app {
namespace {

constexpr const char* usage = R"(Usage: sinewright-app [FILE | --config FILE] [--json]

Opens Sinewright's window, as it was left but with Output off.

  FILE           Analyse a capture, or load a settings file
  --config FILE  Load a settings file
  --json         Print each reading, capture and run as a line of JSON
  --help, --version
)";

struct Options {
    std::filesystem::path config, file;
    bool json = false, help = false, version = false;
};

/// Throws InputError.
Options readOptions(std::span<const std::string> arguments) {
    Options options;
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string_view argument = *next++;
        if (argument == "--config" && next != arguments.end())
            options.config = platform::pathOf(*next++);
        else if (argument.starts_with("--config="))
            options.config = platform::pathOf(argument.substr(argument.find('=') + 1));
        else if (argument == "--json")
            options.json = true;
        else if (argument == "--help" || argument == "-h")
            options.help = true;
        else if (argument == "--version")
            options.version = true;
        else if (!argument.starts_with('-') && options.file.empty())
            options.file = platform::pathOf(argument);
        else
            throw InputError(
                fmt::format("cannot use {}; allowed: one FILE, --config FILE, --json, --help, --version",
                            quoted(argument)));
    }
    if (!options.file.empty() && platform::kindOf(options.file) == platform::PathKind::missing)
        throw InputError(fmt::format("there is no file {}", quoted(platform::textOf(options.file))));
    if (platform::kindOf(options.config) == platform::PathKind::file &&
        !requests::holdsSettings(options.config))
        throw InputError(fmt::format("{} is not a settings file; to analyse a capture, leave out --config",
                                     quoted(platform::textOf(options.config))));
    if (model::MeterSettings meters; !options.config.empty())
        model::applyMeterLines(applyLines(readAppSettings(options.config), *std::make_unique<Settings>()),
                               meters);
    return options;
}

bool hasDisplay() {
    // Told of none, JUCE would try the machine's first display, which may be someone else's.
    return platform::displayIsNamed() && !juce::Desktop::getInstance().isHeadless();
}

Options launchOptions; // JUCE makes the application through a plain function.

class App final : public juce::JUCEApplication {
public:
    const juce::String getApplicationName() override { return "Sinewright"; }
    const juce::String getApplicationVersion() override { return SINEWRIGHT_VERSION; }

    void initialise(const juce::String& /*arguments*/) override {
        if (!hasDisplay()) {
            platform::writeError(
                "sinewright-app: there is no display to open a window on; sinewright needs none\n");
            setApplicationReturnValue(3);
            return quit();
        }
        platform::catchInterrupts();
        platform::surviveWriteFaults(); // A reader of --json that leaves must not cut the tone off.
        juce::LookAndFeel::setDefaultLookAndFeel(&lookAndFeel_.emplace());
        window_.emplace(launchOptions.json);
        for (const std::filesystem::path& path : {launchOptions.config, launchOptions.file})
            if (!path.empty())
                window_->open(path);
    }

    void shutdown() override {
        window_.reset();
        juce::LookAndFeel::setDefaultLookAndFeel(nullptr);
    }

private:
    std::optional<ui::ThemeLookAndFeel> lookAndFeel_; // For the window round the panel.
    std::optional<AppWindow> window_;
};

} // namespace
} // namespace sinewright::app

int main(int argc, char** argv) {
    using namespace sinewright::app;
    try {
        launchOptions = readOptions(sinewright::platform::argumentsOf(argc, argv));
        if (launchOptions.help || launchOptions.version) {
            sinewright::files::AtomicFile::standardOutput().write(
                launchOptions.help ? usage : "sinewright-app " SINEWRIGHT_VERSION "\n");
            return 0;
        }
    } catch (const std::runtime_error& error) {
        sinewright::platform::writeError(fmt::format("sinewright-app: {}\n", error.what()));
        return 2;
    }
    juce::JUCEApplicationBase::createInstance = []() -> juce::JUCEApplicationBase* { return new App(); };
#if JUCE_WINDOWS
    return juce::JUCEApplicationBase::main();
#else
    return juce::JUCEApplicationBase::main(argc, const_cast<const char**>(argv));
#endif
}
