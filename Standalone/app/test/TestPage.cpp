#include "app/test/TestPage.h"

#include "audio/Device.h"
#include "measure/suite/detail/SuiteTest.h"
#include "requests/Procedures.h"
#include "requests/SignalOptions.h"
#include "ui/Controls.h"
#include "ui/Theme.h"

#include <algorithm>

namespace sinewright::app {
namespace {

using requests::only;
using requests::Option;

model::Labels labels() {
    return {{"procedure", "Test"},
            {"path", "Signal path"},
            {"level", "Top level"},
            {"lowest", "Lowest level"},
            {"levels", "Lowest level to Top level"},
            {"tests", "Parts"},
            {"unit", "Name of unit"},
            {"seconds", "Length"},
            {"cancel-target", "Target"},
            {"cancel-passes", "Passes"},
            {"capture", "Capture command"},
            {"through", "Through command"},
            {"render", "Render"},
            {"harmonics", "Harmonics to"},
            {"format", "Format"},
            {"device", "Output device"},
            {"input-device", "Input device"},
            {"exclusive", "Exclusive mode"},
            {"decimal", "Decimal mark"},
            {"save", "the command line's --save"}};
}

/// The Device page has these.
bool isDevicesOwn(std::string_view id) {
    return id == "device" || id == "input-device" || id == "exclusive";
}

Option testsOption() {
    Option option = only(requests::suiteOptions(), {"tests"}).front();
    option.choices.clear();
    for (const measure::SuiteTest& test : measure::suiteTests())
        option.choices.push_back(test.id);
    return option;
}

} // namespace

TestPage::TestPage() : page_(labels()) {
    procedures_ = &page_.addControl<juce::ComboBox>("Test", "What to measure").control;
    for (const Procedure& one : procedures())
        ui::addDescribedItem(*procedures_, procedures_->getNumItems() + 1, one.name, one.help);
    addPaths();
    for (juce::ComboBox* menu : {procedures_, paths_}) {
        menu->setSelectedId(1, juce::dontSendNotification);
        menu->onChange = [this] {
            update();
            onChange();
        };
    }
    const auto add = [this](const std::vector<Option>& options) {
        for (const Option& option : options)
            page_.addOption(option);
    };
    const std::vector<Option> analysis = requests::analysisOptions();
    const std::vector<Option> signal = requests::signalOptions(Settings::forDevice());
    page_.addOption(
        {"level", "LEVEL", "Nothing is played louder. Data sheets use about -1; unplug speakers first"},
        "-20");
    page_.row("level").setUnit("dBFS");
    page_.addOption({"lowest", "LEVEL", "Where the curve starts, in dBFS"}, usualLowestLevel);
    page_.addOption(
        {"signal", "NAME", "What is played at each level", false, {"smpte", "din", "ccif", "multitone"}},
        "sine");
    add(only(signal, {"frequency"}));
    page_.addOption(only(requests::stepOptions(), {"frequencies"}).front(), usualFrequencies);
    page_.addOption(only(requests::stepOptions(), {"points"}).front(), "auto");
    page_.row("frequency").setUnit("Hz");
    add(only(requests::cancelOptions(), {"cancel-target"}));
    page_.row("cancel-target").setUnit("dBc");
    page_.addOption(testsOption(), "all");
    page_.addOption(only(requests::suiteOptions(), {"unit"}).front(), "for the report");
    page_.addOption({"channel", "N", "The input to measure, from 1"});
    page_.addMore();
    add(only(analysis, {"band", "weighting"}));
    page_.addOption(only(analysis, {"method"}).front(), "fit");
    add(only(analysis, {"calibration", "bits", "harmonics"}));
    page_.addOption({"seconds", "SECONDS", "Of each point or pass"}, "auto");
    add(only(requests::cancelOptions(), {"cancel-passes"}));
    page_.addOption({"retries", "N", "After a dropout, play a signal again up to this many times"}, "2");
    for (const Option& option : only(signal, {"rate", "channels", "format"}))
        page_.addOption(option, "as on the Device page");
    add(only(signal, {"dither"}));
    for (const Option& option : requests::pathOptions())
        if (!isDevicesOwn(option.name))
            page_.addOption(option);
    page_.applies = [this](const std::string& id) { return applies(id); };
    page_.onChange = [this](const std::string& /*id*/) { onChange(); };
    update();
}

/// The menu, and under it the option that chooses each path.
void TestPage::addPaths() {
    paths_ = &page_.addControl<juce::ComboBox>("Signal path", "The way to the converter, and back").control;
    for (const paths::PathKind& one : kinds_)
        paths_->addItem(ui::theme::toJuce(one.name), paths_->getNumItems() + 1);
    auto& render = page_.addControl<juce::TextButton>(
        "Render", "Write every signal into one file, for a phone, a DAW or a disc");
    render.control.setButtonText(ui::theme::toJuce("Write the file…"));
    render.control.onClick = [this] { onRender(); };
    render.setHint("Play it and record it by any means. The recording tells what it was rendered with.");
    render_ = &render;
    for (const paths::PathKind& one : kinds_)
        if (const std::string& id = one.options.front().id; !isDevicesOwn(id))
            page_.addOption(only(requests::pathOptions(), {id}).front(), one.example);
}

const Procedure& TestPage::procedure() const {
    return procedures().at(static_cast<std::size_t>(procedures_->getSelectedId() - 1));
}

const paths::PathKind& TestPage::kind() const {
    return kinds_.at(static_cast<std::size_t>(paths_->getSelectedId() - 1));
}

bool TestPage::applies(const std::string& id) const {
    const auto has = [&](const Procedure& one) { return std::ranges::count(one.options, id) > 0; };
    if (id == "frequency" && applies("signal") && !page_.text("signal").empty())
        return false;
    if (std::ranges::any_of(procedures(), has))
        return has(procedure());
    return kind().takes(id) ||
           std::ranges::none_of(kinds_, [&](const paths::PathKind& one) { return one.takes(id); });
}

void TestPage::update() {
    const bool isSuite = procedure().command == "suite";
    page_.row("channel").showUsual(isSuite ? "all" : "1");
    page_.row("band").showUsual(isSuite ? "20:20k" : "all but DC");
    render_->setVisible(takesRecording());
    page_.update();
}

bool TestPage::follow(const DeviceSettings& devices, const std::optional<Level>& fullScale) {
    if (devices_ == devices && fullScale_ == fullScale)
        return false;
    devices_ = devices;
    fullScale_ = fullScale;
    return true;
}

void TestPage::addDevices(requests::Arguments& arguments) const {
    const DeviceSettings devices = devices_.value_or(DeviceSettings());
    for (const auto& [id, name] : {std::pair{"device", devices.output}, {"input-device", devices.input}}) {
        if (kind().takes(id) && name == DeviceSettings::none)
            throw InputError(phrase("`{}` is None; choose one on Tone's Device page, or another `path`", id));
        if (kind().takes(id))
            arguments.set(id, name);
    }
    if (devices.exclusive && audio::systemHasTwoModes && kind().takes("exclusive"))
        arguments.set("exclusive", "on");
    for (const auto& [id, text] : {std::pair{"rate", std::to_string(devices.rate)},
                                   {"channels", std::to_string(devices.channels)},
                                   {"format", std::string(nameOf(devices.format, formatNames))}})
        if (!arguments.has(id))
            arguments.set(id, text);
}

TestOrder TestPage::order() const {
    requests::Arguments arguments = page_.arguments();
    addDevices(arguments);
    if (fullScale_)
        arguments.set("full-scale", findSetting("full-scale")->value.text({.fullScale = fullScale_}));
    if (const std::string id = lacking(); !id.empty())
        arguments.set(id, ""); // Without it, this would be an order for the sound devices.
    return {&procedure(), std::move(arguments)};
}

std::string TestPage::lacking() const {
    const std::string& id = kind().options.front().id;
    return !isDevicesOwn(id) && page_.text(id).empty() ? id : "";
}

} // namespace sinewright::app
