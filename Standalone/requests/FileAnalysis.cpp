#include "requests/FileAnalysis.h"

#include "files/captures/Readers.h"
#include "platform/Path.h"
#include "requests/PlayerFile.h"

namespace sinewright::requests {

FileAnalysis::FileAnalysis(const Arguments& arguments)
    : path_(arguments.operand), request_(analysisRequestOf(arguments)),
      options_(captureOptionsBesidePlayer(arguments, request_)),
      choice_(withPlayersSignal(arguments, request_.notes), request_),
      givesFullScale_(options_.fullScaleVolts && !arguments.isFromFile("full-scale")) {}

std::vector<measure::Capture> FileAnalysis::load() const {
    std::vector<measure::Capture> channels;
    if (request_.channels.size() == 1)
        channels.push_back(captures::loadCapture(path_, options_));
    else
        channels = captures::loadCaptures(path_, options_, request_.channels);
    for (measure::Capture& capture : channels) {
        request_.notes.addTo(capture);
        if (signal() != SignalKind::sine && givesFullScale_ &&
            capture.scale.unit != measure::CaptureScale::Unit::volts)
            captures::warnOfNoEffect(capture, phrase("`full-scale`"),
                                     "the capture is not in volts, and this signal has no figure in them");
    }
    return channels;
}

std::vector<measure::Reading> FileAnalysis::readingsOf(std::vector<measure::Capture> channels,
                                                       const measure::Progress& progress) const {
    const std::string title =
        path_ == "-" ? "standard input" : platform::textOf(platform::pathOf(path_).filename());
    std::vector<measure::Reading> readings;
    const measure::Progress ofChannel = [&](double done) {
        progress((static_cast<double>(readings.size()) + done) / static_cast<double>(channels.size()));
    };
    measure::Request wanted = request_.analysis;
    wanted.options.progress = &ofChannel;
    if (wanted.cross)
        readings.emplace_back(measure::crossResultOf(title, std::move(channels[0]), channels[1], wanted));
    else
        for (measure::Capture& capture : channels)
            readings.push_back(choice_.readingOf(title, std::move(capture), wanted));
    return readings;
}

} // namespace sinewright::requests
