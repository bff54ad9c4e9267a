#pragma once

#include "measure/suite/Suite.h"

#include <chrono>
#include <filesystem>

// A suite's result as text, as a data sheet and as a row of a log.
namespace sinewright::report {

struct SuiteReport {
    measure::SuiteResult result;
    std::string unit; ///< The user's name for the device under test. May be empty.
    std::vector<measure::Verdict> verdicts;
    std::chrono::system_clock::time_point began;

    /// Such as "2026-03-14T09:26:53Z".
    [[nodiscard]] std::string date() const;
    /// "fail" if a figure misses its limit; else "incomplete" if the run is; else "pass", or empty with no
    /// limits.
    [[nodiscard]] std::string_view outcome() const;
};

/// What a suite will play, and what it must leave out. `withPauses` is its whole length, if that is known.
[[nodiscard]] Phrase agendaOf(const measure::Suite& suite, std::optional<double> withPauses = {});

[[nodiscard]] std::string textOf(const SuiteReport& report);

/// The summary as one table, with a column for each channel. Once the run `hasEnded`, it also has what was
/// not measured, and why.
[[nodiscard]] measure::Summary summaryOf(const measure::SuiteResult& result, bool hasEnded);
/// A row for each figure of the summary: its key, the worst channel's value, and each channel's.
[[nodiscard]] std::string csvOf(const measure::SuiteResult& result);

/// For scripts, with the path's details but not the verdicts.
[[nodiscard]] measure::Figures figuresOf(const SuiteReport& report, const measure::Figures& details);

/// One page that needs no other file.
[[nodiscard]] std::string htmlOf(const SuiteReport& report);

/// A CSV file with a row for each unit, which a spreadsheet may have saved since. Throws InputError and
/// IoError.
class UnitLog {
public:
    /// Finds out now whether a row can be added.
    explicit UnitLog(std::filesystem::path path);
    void add(const SuiteReport& report) const;

private:
    std::filesystem::path path_;
};

} // namespace sinewright::report
