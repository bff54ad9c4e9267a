#pragma once

#include "requests/Arguments.h"

// A command is described once, here; its parser, help, settings file, man page and completion follow.
namespace sinewright::cli {

enum class ExitCode { done = 0, limitMissed = 1, badInput = 2, ioFault = 3, interrupted = 130 };

using requests::Arguments;
using requests::Option;

struct Example {
    std::string arguments; ///< What follows `sinewright COMMAND`.
    std::string meaning;
};

struct Command {
    std::string name;
    std::string summary;
    std::string operand; ///< Such as "FILE"; empty if it takes none.
    std::string details; ///< A paragraph for help.
    std::vector<Option> options;
    std::vector<Example> examples;
    ExitCode (*run)(const Arguments&) = nullptr;

    /// Adds those of `more` whose names are not yet taken.
    void add(const std::vector<Option>& more);
    [[nodiscard]] const Option* find(std::string_view option) const;
};

/// Every command, each with the options that all share.
[[nodiscard]] std::vector<Command> allCommands();

} // namespace sinewright::cli
