#include "model/listen/TestRunner.h"

#include "model/Wording.h"

namespace sinewright::model {
namespace {

const Labels& ownLabels() {
    static const Labels labels{{"find", "Test"}, {"trials", "trials"}};
    return labels;
}

std::string worded(const Phrase& words) {
    return labelled(words, ownLabels());
}

} // namespace

TestRunner::Stage TestRunner::stage() const noexcept {
    if (audition_.source() != Audition::Source::test)
        return Stage::idle;
    return test_ ? Stage::running : Stage::matching;
}

void TestRunner::follow() {
    if (stage() == Stage::idle) {
        playing_.reset();
        return matching_.cancel();
    }
    try {
        matching_.poll();
    } catch (const std::exception& error) {
        refusal_ = fmt::format("The pair was refused: {}.", labelled(error, ownLabels()));
        audition_.end();
    }
    const Plan& plan = audition_.setup().plan;
    if (test_ && plan.problem.empty() && plan.levelDbfs < test_->request().levelDbfs &&
        !std::exchange(noticedLevel_, true))
        test_->note(phrase("`level` was turned down during the test"));
}

void TestRunner::start(const listening::Tone& tone, std::optional<listening::Dial> find, int trials) {
    audition_.end();
    test_.reset();
    noticedLevel_ = false;
    refusal_ = audition_.silence();
    if (!refusal_.empty())
        return;
    audition_.claim(Audition::Source::test);
    const listening::TestRequest request{tone,   tone.by(0),      find,
                                         trials, audition_.splDb, audition_.levelDbfs()};
    matching_.start([this, request, format = audition_.format()](measure::StopToken stop) {
        auto test = std::make_shared<listening::BlindTest>(request, stop);
        test->setOutput("", format);
        return [this, test] {
            test_ = test;
            pause();
        };
    });
}

void TestRunner::stop() {
    if (stage() != Stage::idle)
        audition_.end();
}

void TestRunner::play(listening::Key key) {
    if (stage() != Stage::running)
        return;
    playing_ = key;
    audition_.play(test_->play(key));
}

void TestRunner::pause() {
    if (stage() != Stage::running)
        return;
    playing_.reset();
    audition_.play(test_->silence());
}

void TestRunner::answer(listening::Key same) {
    if (stage() != Stage::running || !test_->hasPlayedX())
        return;
    test_->answer(same);
    pause();
    if (test_->isDone())
        audition_.end();
}

std::string TestRunner::record() const {
    return test_ ? test_->record(worded) : "";
}

std::string TestRunner::conditions() const {
    std::string text;
    if (test_)
        for (const auto& [label, value] : test_->conditions(worded))
            text += fmt::format("{}: {}\n", label, value);
    return text;
}

std::string TestRunner::notes() const {
    std::string text;
    for (std::size_t at = 0; test_ && at < test_->warnings().size(); ++at)
        text += fmt::format("{}Note: {}.", at == 0 ? "" : " ", worded(test_->warnings()[at]));
    return text;
}

} // namespace sinewright::model
