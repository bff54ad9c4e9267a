#pragma once

#include "app/work/Job.h"
#include "measure/Channels.h"
#include "model/Reading.h"
#include "plot/Chart.h"
#include "requests/Arguments.h"

#include <filesystem>

namespace sinewright::app {

/// What `analyze` says of a file, ready for the window.
struct Findings {
    struct Channel {
        std::shared_ptr<const model::Reading> reading;
        std::vector<plot::Chart> linearity; ///< INL and DNL, if they were found.
    };

    /// Only if `allChannels` does it have more than one reading, and their differences.
    measure::ChannelsResult result;
    bool allChannels = false;
    measure::Summary summary; ///< Its figures are those of `analyze --json`.
    std::vector<Channel> channels;
    bool addedHistogram = false; ///< It was not asked for, but the file is plainly made for it.
};

/// The file is the operand. `mayAddHistogram` if the user has not yet said either way. Null if the job is
/// stopped. Throws InputError.
[[nodiscard]] std::shared_ptr<const Findings> findingsOf(requests::Arguments arguments, bool mayAddHistogram,
                                                         Job& job);

inline constexpr const char* findingsPatterns = "*.json;*.png;*.svg";

/// The figures or the page of plots, by the name's ending. Throws InputError and IoError.
void saveFindings(const Findings& findings, const std::filesystem::path& path);

} // namespace sinewright::app
