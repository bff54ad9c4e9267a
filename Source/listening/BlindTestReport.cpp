#include "listening/BlindTest.h"

#include <fmt/format.h>

// What a BlindTest says.
namespace sinewright::listening {

std::string BlindTest::labelOfA() const {
    if (!request_.find)
        return request_.tone.label();
    const Dial dial = *request_.find;
    const Tone usual =
        turned(request_.tone, dial, valueOf(dial, request_.tone.by(request_.tone.method.algorithm)));
    return fmt::format("{} with changing {}", usual.label(), replaced(nameOf(dial, dialNames), "-", " "));
}

std::string BlindTest::sides() const {
    return fmt::format("A is {}, and B is {}", labelOfA(), request_.against.label());
}

std::string BlindTest::progress() const {
    // A staircase's reversals would tell how the last answer went.
    const auto trial = answered_ + 1;
    if (!staircase_)
        return fmt::format("Trial {} of {}", trial, request_.trials);
    return fmt::format("Trial {}{}", trial, trial <= 40 ? " of about 40" : "");
}

std::string BlindTest::verdict() const {
    if (!isDone())
        return fmt::format("Stopped after {} answer{}. A test that is cut short has no score.", answered_,
                           answered_ == 1 ? "" : "s");
    if (request_.find) {
        const std::optional<int> found = threshold();
        if (!found)
            return "No threshold was found: your answers were no better than guesses.";
        return fmt::format("You can hear {}{}.", upTo(*request_.find, *found),
                           *found == rungs_.back().value ? ", the finest that was tried" : "");
    }
    const double chance = chanceOfGuessing(correct_, answered_);
    return fmt::format("{} {} of {} were right, and guessing does as well with a chance of {:.2g}.",
                       chance < significance ? "You can hear the difference:" : "No difference was shown:",
                       correct_, answered_, chance);
}

measure::Figures BlindTest::figures() const {
    using measure::countOf;
    using measure::Value;
    using measure::valueIf;
    const auto count = [](std::optional<int> number) { return number ? countOf(*number) : Value(); };
    const Tone& tone = rung().pair[0].tone;
    const bool done = isDone();
    const int step = staircase_ ? rungs_[1].value - rungs_[0].value : 0;
    return {
        {"test", std::string(staircase_ ? "staircase" : "abx")},
        {"finished", done},
        {"verdict", verdict()},
        {"trials", countOf(answered_)},
        {"correct", valueIf(done, countOf(correct_))},
        {"p_value", valueIf(done && !staircase_, chanceOfGuessing(correct_, answered_))},
        {"find", request_.find ? measure::wordOf(*request_.find, dialNames) : Value()},
        {"threshold", count(threshold())},
        {"reversal_mean", staircase_ && done ? Value(rungs_[0].value + step * staircase_->mean()) : Value()},
        {"predicted_threshold", count(predictedThreshold_)},
        {"audibility_db", measure::valueOf(audibilityDb_)},
        {"spl_db", request_.splDb},
        {"algorithm", labelOfA()},
        {"against", request_.against.label()},
        {"frequency_hz", tone.hertz()},
        {"level_dbfs", request_.levelDbfs},
        {"rate_hz", countOf(tone.rate)},
        {"format", measure::wordOf(format_, formatNames)},
        {"dither", measure::wordOf(integerBits(format_) == 0 ? Dither::none : Dither::tpdf, ditherNames)},
        {"device", output_},
        {"began", began_},
        {"answers", valueIf(done, answers_)},
        {"warnings", warnings_}};
}

std::vector<std::pair<std::string_view, std::string>> BlindTest::conditions(const Wording& word) const {
    const Tone& tone = rung().pair[0].tone;
    std::vector<std::pair<std::string_view, std::string>> lines;
    const auto line = [&](std::string_view label, std::string value) {
        lines.emplace_back(label, std::move(value));
    };
    line("Test", fmt::format("{}, {} trial{}", staircase_ ? "Two-down, one-up staircase" : "ABX", answered_,
                             answered_ == 1 ? "" : "s"));
    line("A", labelOfA());
    line("B", request_.against.label());
    line("Tone", fmt::format("{:.9g} Hz at {:.4g} dBFS; fundamentals matched within {} dB", tone.hertz(),
                             request_.levelDbfs, levelToleranceDb));
    line("Output",
         fmt::format("{}{} Hz, {}, {} dither", output_.empty() ? "" : printable(output_) + "; ", tone.rate,
                     nameOf(format_, formatNames), integerBits(format_) == 0 ? "no" : "tpdf"));
    const std::string predicted =
        audibilityDb_ ? fmt::format("A's error is {:.0f} dB {} the threshold of hearing",
                                    std::abs(*audibilityDb_), *audibilityDb_ > 0 ? "above" : "below")
        : predictedThreshold_ && request_.find ? upTo(*request_.find, *predictedThreshold_) + " is audible"
                                               : "none of them is audible";
    line("Predicted", fmt::format("At {:g} dB SPL, {}", request_.splDb, predicted));
    line("Began", began_);
    line("Program", "Sinewright " SINEWRIGHT_VERSION);
    for (const Phrase& warning : warnings_)
        line("Note", word(warning));
    return lines;
}

std::string BlindTest::record(const Wording& word) const {
    std::string text = verdict() + "\n\n";
    for (const auto& [label, value] : conditions(word))
        text += fmt::format("  {:<11}{}\n", label, value);
    return text;
}

} // namespace sinewright::listening
