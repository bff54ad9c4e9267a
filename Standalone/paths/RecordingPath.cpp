#include "paths/RecordingPath.h"

#include "measure/ProgrammePath.h"
#include "paths/Reading.h"
#include "platform/Path.h"

#include <algorithm>
#include <utility>

namespace sinewright::paths {
namespace {

struct Channels {
    /// Those that were asked for, and then any others, as one of them may be alone in holding the markers.
    std::vector<measure::Capture> all;
    std::size_t asked = 0;
};

std::vector<measure::Capture> otherChannels(std::string_view bytes, const std::string& name,
                                            PathRequest request) {
    if (request.channels.empty() || request.reading.column)
        return {};
    const std::vector<int> asked = std::exchange(request.channels, {});
    try {
        std::vector<measure::Capture> others = readChannels(bytes, name, request);
        std::erase_if(
            others, [&](const measure::Capture& one) { return std::ranges::count(asked, one.channel) > 0; });
        return others;
    } catch (const InputError&) {
        return {}; // What is wrong with a column that nobody asked for is no fault.
    }
}

Channels channelsOf(const std::string& name, const PathRequest& request) {
    Channels channels;
    captures::withBytesOf(name, [&](std::string_view bytes) {
        channels.all = readChannels(bytes, name, request);
        channels.asked = channels.all.size();
        std::ranges::move(otherChannels(bytes, name, request), std::back_inserter(channels.all));
    });
    return channels;
}

std::unique_ptr<measure::SignalPath> openRecording(const PathRequest& request) {
    if (request.programme.empty())
        throw InputError(phrase("`recording` serves only what plays signals that are known beforehand"));
    if (request.save)
        throw InputError(phrase("`save` has nothing to keep, as `recording` is a file already"));
    const std::string name = request.text("recording").value_or("-");
    Channels channels = channelsOf(name, request);
    return measure::programmePath(
        std::move(channels.all),
        {name == "-" ? "standard input" : name, request.programme, request.recipe, channels.asked});
}

} // namespace

std::optional<measure::Recipe> recipeInRecording(const PathRequest& request) {
    const std::string name = request.text("recording").value_or("-");
    std::error_code ignored;
    const bool canBeReadTwice =
        name != "-" && std::filesystem::is_regular_file(platform::pathOf(name), ignored);
    if (!canBeReadTwice || kindOf(request).open != openRecording)
        return std::nullopt;
    const auto label = measure::labelIn(channelsOf(name, request).all);
    return label ? std::optional(label->recipe) : std::nullopt;
}

PathKind recordingPath() {
    PathKind kind{readingOptions(), openRecording, "File and its recording"};
    kind.options.insert(kind.options.begin(),
                        {"recording", "FILE",
                         phrase("Play nothing, and measure this recording of a file that `render` wrote. It "
                                "tells the options that it was rendered with")});
    return kind;
}

} // namespace sinewright::paths
