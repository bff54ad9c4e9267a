#include "cli/Command.h"

namespace sinewright {

// Each is defined in the file of its name under commands/.
Command renderCommand();
Command playCommand();
Command devicesCommand();
Command analyzeCommand();
Command measureCommand();
Command fpgaCommand();

std::vector<Command> allCommands() {
    std::vector<Command> commands{
        // In the order that help lists them.
        renderCommand(), playCommand(), devicesCommand(), analyzeCommand(), measureCommand(),
        renderCommand(),
        playCommand(),
        devicesCommand(),
        fpgaCommand(),
    };
    for (Command& command : commands)
        command.add({{"config", "FILE", "Read options from a settings file; flags override it"},
                     {"json", "", "Put one JSON value on standard output, and nothing else"}});
    return commands;
}

} // namespace sinewright
