#include "cli/Command.h"

namespace sinewright::cli {

// Each is defined in the file of its name under commands/.
Command renderCommand();
Command playCommand();
Command devicesCommand();
Command analyzeCommand();
Command measureCommand();
Command suiteCommand();
Command algorithmsCommand();
Command compareCommand();
Command listenCommand();
Command fpgaCommand();

std::vector<Command> allCommands() {
    std::vector<Command> commands; // In the order that help lists them.
    commands.push_back(renderCommand());
    commands.push_back(playCommand());
    commands.push_back(devicesCommand());
    commands.push_back(analyzeCommand());
    commands.push_back(measureCommand());
    commands.push_back(suiteCommand());
    commands.push_back(algorithmsCommand());
    commands.push_back(compareCommand());
    commands.push_back(listenCommand());
    commands.push_back(fpgaCommand());
    for (Command& command : commands)
        command.add({{"config", "FILE", "Read options from a settings file; flags override it"},
                     {"json", "", "Put one JSON value on standard output, and nothing else"}});
    return commands;
}

} // namespace sinewright::cli
