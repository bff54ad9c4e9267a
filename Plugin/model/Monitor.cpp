#include "model/Monitor.h"

#include <chrono>
#include <future>
#include <utility>

namespace sinewright::model {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// A tap holds 170 ms at the highest rate, 768 kHz.
constexpr auto collectEvery = 30ms;
/// As often as changing digits can still be read.
constexpr auto measureEvery = 200ms;
/// Once a record is whole. The usual ones then overlap by half, and any closer would tell little that is new.
constexpr auto steadyEvery = 400ms;
/// With no samples for this long, the stream has stopped: it is three times the app's longest buffer.
constexpr auto staleAfter = 1500ms;

bool isSameSource(const Aim& one, const Aim& other) {
    return one.input == other.input && one.meters.channel == other.meters.channel &&
           one.setup->io.rate == other.setup->io.rate;
}

/// What the monitor's thread does at each turn. Each analysis has a further thread, so that a long one leaves
/// no gap in the next record.
class Watch {
public:
    Watch(Tap& tap, std::function<void(Reading)> publish) : tap_(tap), publish_(std::move(publish)) {}

    void lookAway() {
        tap_.point = Tap::Point{};
        aim_.reset();
    }

    void look(const Aim& aim, bool afresh) {
        const auto now = Clock::now();
        if (aim != aim_ || afresh)
            turnTo(aim);
        if (job_.valid() && job_.wait_for(0s) == std::future_status::ready)
            finishJob(now);
        if (recorder_.collect(tap_, aim.input)) {
            heard_ = now;
            if (auto record =
                    !job_.valid() && now >= due_ ? recorder_.take(now >= due_ + measureEvery) : std::nullopt)
                startJob(*std::move(record), aim, now);
        } else if (showing_ && now > heard_ + staleAfter) {
            blank(aim);
        }
    }

private:
    void blank(const Aim& aim) {
        publish_(blankReadingOf(aim));
        showing_ = false;
    }

    void turnTo(const Aim& next) {
        const auto channel = static_cast<std::uint8_t>(next.meters.channel - 1);
        const auto second = static_cast<std::uint8_t>(next.meters.crossWith - 1);
        tap_.point = Tap::Point{channel, next.meters.crossWith != 0 ? second : channel, next.input, true};
        const bool sameSource = aim_ && isSameSource(*aim_, next);
        wanted_ = wanted_ && aim_ && sameSource && aim_->meters == next.meters;
        if (!sameSource) {
            recorder_.forget(tap_, next.input);
            blank(next);
        }
        recorder_.reshape(shapeOf(next));
        aim_ = next;
    }

    void startJob(Record record, const Aim& aim, Clock::time_point now) {
        const double wait = record.kind == Record::Kind::moving
                                ? static_cast<double>(recorder_.samplesUntilSweep()) / aim.setup->io.rate
                                : 0;
        started_ = now;
        due_ = now +
               (record.kind == Record::Kind::whole && aim.meters.averages == 1 ? steadyEvery : measureEvery);
        wanted_ = true;
        job_ = std::async(std::launch::async, [this, record = std::move(record), aim, wait,
                                               epoch = recorder_.epoch()]() mutable {
            Reading reading = analysis_.read(std::move(record), aim, epoch);
            if (wait > 0)
                reading.note = fmt::format("The figures follow a whole sweep, in {:.0f} s", std::ceil(wait));
            return reading;
        });
    }

    void finishJob(Clock::time_point now) {
        Reading reading = job_.get();
        if (wanted_) {
            publish_(std::move(reading));
            showing_ = true;
        }
        // On a slow machine, measuring takes a quarter of one core at most.
        due_ = std::max(due_, started_ + 4 * (now - collectEvery - started_));
    }

    Tap& tap_;
    std::function<void(Reading)> publish_;
    std::optional<Aim> aim_;
    Recorder recorder_;
    LiveAnalysis analysis_;
    std::future<Reading> job_; // After the analysis, since its end waits for the thread that uses that.
    bool wanted_ = false;      ///< Whether the job's reading still is.
    bool showing_ = false;
    Clock::time_point heard_, started_, due_ = Clock::now();
};

} // namespace

Monitor::Monitor(Instrument& instrument) : instrument_(instrument), thread_([this] { run(); }) {}

Monitor::~Monitor() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    stop_.notify_one();
    thread_.join();
    instrument_.tap().point = Tap::Point{};
}

std::shared_ptr<const Reading> Monitor::latest() const {
    const std::scoped_lock lock(mutex_);
    return latest_;
}

void Monitor::setPaused(bool paused) {
    const std::scoped_lock lock(mutex_);
    if (!std::exchange(paused_, paused) && paused) {
        latest_ = std::make_shared<Reading>();
        wasPaused_ = true;
    }
}

void Monitor::publish(Reading reading) {
    const std::scoped_lock lock(mutex_);
    if (!paused_)
        latest_ = std::make_shared<Reading>(std::move(reading));
}

Aim Monitor::aim() {
    const std::pair auditioned = instrument_.player().auditioned();
    if (std::exchange(auditioned_, auditioned) != auditioned || !setup_ ||
        setup_->revision != instrument_.shared().revision()) {
        std::shared_ptr<Setup> fresh = instrument_.sounding();
        fresh->io.applyTo(fresh->settings);
        setup_ = std::move(fresh);
    }
    const bool input = instrument_.view().input;
    Aim aim{.input = input,
            .meters = instrument_.meters(),
            .ours = !instrument_.player().isBypassed() && (setup_->settings.output || !input),
            .inStep = !input || instrument_.tap().inputInStep,
            .setup = setup_};
    MeterSettings& meters = aim.meters;
    const auto channels = static_cast<int>(input ? setup_->io.inputs : setup_->io.channels);
    meters.channel = std::min(meters.channel, std::max(channels, 1));
    if (!input || meters.crossWith > channels || meters.crossWith == meters.channel)
        meters.crossWith = 0;
    if (!input) {
        meters.notch = false;
        meters.calibration.clear();
    }
    return aim;
}

void Monitor::run() {
    Watch watch(instrument_.tap(), [this](Reading reading) { publish(std::move(reading)); });
    while (true) {
        std::unique_lock lock(mutex_);
        if (stop_.wait_for(lock, collectEvery, [this] { return stopping_; }))
            return;
        const bool paused = paused_;
        const bool wasPaused = std::exchange(wasPaused_, false);
        lock.unlock();
        if (paused || wasPaused)
            watch.lookAway();
        if (!paused)
            watch.look(aim(), resetWanted_.exchange(false));
    }
}

} // namespace sinewright::model
