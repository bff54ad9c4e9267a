#include "app/capture/CapturePage.h"

#include "requests/TestSignal.h"

#include <algorithm>
#include <numbers>

namespace sinewright::app {
namespace {

using requests::only;
using requests::Option;

model::Labels labels() {
    return {{"histogram", "INL and DNL"},  {"format", "Raw format"},      {"channels", "Interleaved"},
            {"decimal", "Decimal mark"},   {"start", "First sample"},     {"cross", "Cross-correlate"},
            {"harmonics", "Harmonics to"}, {"frequency", "Sweep from"},   {"seconds", "Sweep length"},
            {"level", "Level played"},     {"signal-rate", "Rate played"}};
}

/// The command line takes `be` after any of them.
Option rawFormatOption() {
    Option option = only(requests::captureOptions(), {"format"}).front();
    for (const std::string& name : std::vector(option.choices))
        if (!name.ends_with('8'))
            option.choices.push_back(name + "be");
    return option;
}

} // namespace

CapturePage::CapturePage() : page_(labels()) {
    const std::vector<Option> analysis = requests::analysisOptions(), capture = requests::captureOptions();
    const auto add = [this](const std::vector<Option>& options, std::string_view usual = {}) {
        for (const Option& option : options)
            page_.addOption(option, usual);
    };
    const auto addOfFile = [&](const std::vector<Option>& options, std::string_view usual = {}) {
        add(options, usual);
        std::ranges::transform(options, std::back_inserter(ofFile_), &Option::name);
    };
    addOfFile({requests::testSignalOption()}, "sine");
    const std::vector<Option> signal = requests::ToneSetChoice::options();
    for (const char* id : {"tone", "tone-count", "from", "frequency", "to", "seconds", "level"})
        addOfFile(only(signal, {id}));
    addOfFile(only(capture, {"rate"}));
    addOfFile(only(analysis, {"bits"}));
    addOfFile(only(capture, {"full-scale"}));
    addOfFile(only(analysis, {"channel"}));
    addOfFile(only(capture, {"column"}));
    addOfFile(only(analysis, {"histogram"}));
    add(only(analysis, {"band", "weighting"}));
    page_.addMore();
    addOfFile({rawFormatOption()});
    addOfFile(capture);
    add(only(analysis, {"method"}), "fit");
    add(only(analysis, {"harmonics", "calibration"}));
    addOfFile(only(analysis, {"cross"}));
    addOfFile(signal);
    page_.row("rate").setUnit("Hz");
    page_.row("seconds").showUsual("the whole capture");
    page_.row("column").showUsual("auto");
    page_.row("tone").showUsual("such as 1k 3k:-6");
    page_.applies = [this](const std::string& id) { return applies(id); };
    page_.update();
}

bool CapturePage::applies(const std::string& id) const {
    requests::Arguments signal;
    for (const char* name : {"signal", "coherent"})
        if (!page_.text(name).empty())
            signal.set(name, page_.text(name));
    const bool isSine = !signal.has("signal") || signal.text("signal") == requests::dynamicRangeName;
    if (!isSine && (id == "histogram" || id == "carrier" || id == "cross"))
        return false;
    return !isIdleInAnalysis(signal, id);
}

void CapturePage::forgetFile() {
    for (const std::string& id : ofFile_)
        page_.row(id).setText("");
    showInferred(nullptr);
    page_.conceal();
}

void CapturePage::showInferred(const measure::Capture* capture) {
    const auto show = [&](const char* id, const std::string& words) {
        OptionRow& row = page_.row(id);
        row.showUsual(capture != nullptr && row.text().empty() ? words : "");
    };
    const measure::Capture none;
    const measure::Capture& read = capture != nullptr ? *capture : none;
    show("rate", read.rateHz ? fmt::format("{:.9g}", *read.rateHz) : "not known");
    show("bits", read.bits > 0 ? std::to_string(read.bits) : "not codes");
    show("full-scale", read.scale.volts ? model::withSiPrefix(*read.scale.volts / std::numbers::sqrt2, "Vrms")
                                        : "such as 3.3Vpp");
    show("channel",
         read.channelCount > 1 ? fmt::format("{} of {}; or all", read.channel, read.channelCount) : "1");
}

} // namespace sinewright::app
