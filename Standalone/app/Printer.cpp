#include "app/Printer.h"

#include "platform/OutputFile.h"
#include "report/Json.h"

namespace sinewright::app {
namespace {

void print(const measure::Figures& line) {
    try {
        platform::OutputFile output;
        output.openStandardOutput();
        output.write(report::jsonOf(line, report::JsonStyle::oneLine) + '\n', std::nullopt);
    } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): the tone goes on with no reader.
    }
}

} // namespace

Printer::~Printer() {
    while (writer_.getNumJobs() > 0)
        juce::Thread::sleep(5);
}

void Printer::printReading(measure::Figures line) {
    constexpr int mostWaiting = 300; // A minute's worth, which is some megabytes.
    if (writer_.getNumJobs() < mostWaiting)
        writer_.addJob([line = std::move(line)] { print(line); });
}

void Printer::printResult(measure::Figures line, std::shared_ptr<const measure::Figures> more) {
    writer_.addJob([line = std::move(line), more = std::move(more)] {
        measure::Figures whole = line;
        measure::update(whole, *more);
        print(whole);
    });
}

} // namespace sinewright::app
