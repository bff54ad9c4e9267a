#include "engine/Warnings.h"
#include "measure/Warnings.h"
#include "report/Series.h"

#include <algorithm>

namespace sinewright::report {

measure::Figures figuresOf(const measure::Programme& programme, std::span<const Tally> tallies,
                           const std::string& file) {
    measure::Figures figures{
        {"file", file},
        {"signals", measure::countOf(tallies.size()), "Signals", "", 0},
        {"seconds", programme.seconds(), "Length", "s", 1},
        {"samples", measure::countOf(programme.frames())},
        {"peak_dbfs", decibelsOf(std::ranges::max(tallies, {}, &Tally::peak).peak), "Peak", "dBFS", 1}};
    std::vector<Phrase> warnings;
    for (std::size_t place = 0; place < tallies.size(); ++place) {
        measure::addNew(warnings, warningsOf(programme.parts()[place].plan));
        measure::addNew(warnings, warningsOf(tallies[place]));
    }
    if (!warnings.empty())
        figures.push_back({"warnings", warnings});
    return figures;
}

} // namespace sinewright::report
