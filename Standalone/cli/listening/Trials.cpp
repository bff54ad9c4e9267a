#include "cli/listening/Trials.h"

#include "cli/Console.h"
#include "platform/Environment.h"
#include "platform/Interrupt.h"
#include "platform/Keyboard.h"

#include <thread>

namespace sinewright::cli {
namespace {

using listening::Key;

constexpr std::chrono::milliseconds pause{10};
/// A pipe may hold all its keys at once. Each sound then lasts this long, so that none is skipped.
constexpr double shortestPipedSeconds = 0.6;
constexpr std::size_t longestLine = 256;
constexpr char escape = '\x1b';

class Trials {
public:
    Trials(listening::BlindTest& test, audio::CueOutput& output) : test_(test), output_(output) {}

    void run() {
        show("");
        while (!test_.isDone()) {
            const std::optional<std::string> key = keyboard_.isTerminal() ? nextPress() : nextLine();
            if (!key || *key == "q")
                break;
            take(*key);
        }
        if (inPlace_)
            platform::writeError("\r\x1b[K");
    }

private:
    [[nodiscard]] bool goesOn() const {
        output_.stream().checkAlive();
        return !platform::interrupted();
    }

    std::optional<std::string> nextPress() {
        while (pending_.empty()) {
            const std::optional<std::string> bytes = goesOn() ? keyboard_.read(pause) : std::nullopt;
            if (!bytes || *bytes == "\x04") // Ctrl-D.
                return std::nullopt;
            // An arrow key is an escape and letters, which are no keys of ours.
            pending_ = *bytes == std::string{escape} ? "s" : bytes->substr(0, bytes->find(escape));
        }
        const std::string key = lowered(pending_.substr(0, 1));
        pending_.erase(0, 1);
        return key == " " ? "s" : key;
    }

    std::optional<std::string> nextLine() {
        while (!ended_ && pending_.find_first_of("\r\n") == std::string::npos &&
               pending_.size() < longestLine) {
            if (!goesOn())
                return std::nullopt;
            const std::optional<std::string> bytes = keyboard_.read(pause);
            ended_ = !bytes;
            pending_ += bytes.value_or("");
        }
        while (sounding_ && output_.secondsPlayed() < shortestPipedSeconds && goesOn())
            std::this_thread::sleep_for(pause);
        if (pending_.empty() || !goesOn())
            return std::nullopt;
        const std::string line = pending_.substr(0, pending_.find_first_of("\r\n"));
        pending_.erase(0, line.size() + 1);
        return lowered(trimmed(line)); // Which also drops a byte order mark.
    }

    void take(const std::string& key) {
        if (key == "a" || key == "b" || key == "x") {
            cue(test_.play(key == "a" ? Key::a : key == "b" ? Key::b : Key::x));
            showInPlace(fmt::format("playing {}", static_cast<char>(key[0] - 'a' + 'A')));
        } else if (key == "s") {
            cue(test_.silence());
            showInPlace("");
        } else if (key == "1" || key == "2") {
            answer(key == "1" ? Key::a : Key::b);
        } else if (!key.empty() && !keyboard_.isTerminal()) {
            throw InputError(fmt::format(
                "{} on standard input is no key; allowed: a, b, x, s, 1, 2 or q, one a line", quoted(key)));
        }
    }

    void answer(Key same) {
        if (keyboard_.isTerminal() && !test_.hasPlayedX()) // Or a key that is held down would spend them all.
            return show("press x to hear X first");
        test_.answer(same);
        cue(test_.silence());
        if (!test_.isDone())
            show("");
    }

    void cue(const listening::Cue& next) {
        sounding_ = next.side.has_value();
        output_.play(next);
    }

    void showInPlace(std::string_view state) const {
        if (inPlace_)
            show(state);
    }

    void show(std::string_view state) const {
        const std::string line = fmt::format("{}{}{}", test_.progress(), state.empty() ? "" : ": ", state);
        if (inPlace_)
            platform::writeError("\r\x1b[K" + line);
        else
            printMessage(line);
    }

    listening::BlindTest& test_;
    audio::CueOutput& output_;
    platform::Keyboard keyboard_;
    bool inPlace_ = keyboard_.isTerminal() && platform::errorIsTerminal();
    std::string pending_;
    bool ended_ = false, sounding_ = false;
};

} // namespace

void runTrials(listening::BlindTest& test, audio::CueOutput& output) {
    platform::catchInterrupts();
    output.start();
    try {
        Trials(test, output).run();
    } catch (const InputError&) {
        output.finish();
        throw;
    }
    output.finish();
}

} // namespace sinewright::cli
