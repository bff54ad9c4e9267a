#pragma once

#include "app/test/Outcome.h"
#include "requests/Setup.h"

// What the Test workspace can run. Nothing here belongs on the message thread but procedures() itself.
namespace sinewright::app {

/// How a run is followed. Each is called on its thread.
struct Watch {
    measure::Control control;
    std::function<void(std::string)> onStage;
    std::function<void(Outcome)> onResult; ///< What there is so far.
};

/// A procedure that has passed every check that needs no path.
struct Prepared {
    Phrase agenda;                 ///< What it will play, and how loud.
    std::vector<Settings> signals; ///< None if they are not known beforehand.
    /// Empty if it was stopped before there was any result. Throws as the procedure does.
    std::function<std::optional<Outcome>(measure::SignalPath&, const Watch&)> run;
};

struct Procedure {
    std::string_view name, help;
    std::string_view command;              ///< Of the command line, which reads the same options.
    std::vector<std::string_view> options; ///< Those that not every procedure has.
    /// From the page's options to the command's. These two throw InputError.
    requests::Arguments (*complete)(requests::Arguments) = nullptr;
    Prepared (*prepare)(const requests::Setup&) = nullptr;
};

[[nodiscard]] const std::vector<Procedure>& procedures();

/// What the page holds if nothing else is typed.
inline constexpr std::string_view usualLowestLevel = "-60", usualFrequencies = "20:20k";

} // namespace sinewright::app
