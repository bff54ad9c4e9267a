#include "cli/measuring/Running.h"

#include "cli/Console.h"
#include "cli/measuring/Rendered.h"

namespace sinewright::cli {

std::vector<Option> setupOptions() {
    std::vector<Option> options = requests::inGroup("Signal path", requests::pathOptions());
    options.push_back(renderOption());
    options.insert(
        options.end(),
        {{"retries", "N",
          "After a dropout, play again up to this many times (default 0; 2 for steps and --cancel)"},
         {"save", "FILE", "Keep the recording, even a broken one, as .wav, .flac, .aiff, .raw, .csv or .hex"},
         {"force", "", "Let --render, --csv and each --save option replace a file that exists"}});
    return options;
}

std::unique_ptr<measure::SignalPath> openStoppably(const Setup& setup, std::span<const Settings> signals) {
    auto path = setup.openPath(signals);
    platform::catchInterrupts();
    return path;
}

measure::Control controlWith(measure::Progress progress) {
    return {std::move(progress), measure::StopToken(platform::interruptFlag()), printWarning};
}

} // namespace sinewright::cli
