#include "model/Monitor.h"

#include <chrono>
#include <future>
#include <utility>

namespace sinewright::model {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto collectEvery = 30ms;
constexpr auto measureEvery = 200ms;
/// Once a record is whole. The usual ones then overlap by half, and any closer would tell little that is new.
constexpr auto steadyEvery = 400ms;
constexpr auto staleAfter = 1500ms;

bool isSameSource(const Aim& one, const Aim& other) {
    return one.input == other.input && one.meters.channel == other.meters.channel &&
           one.setup->io.rate == other.setup->io.rate;
}

/// Puts the sine that the Listen workspace plays in the place of the instrument's own signal.
void describeAudition(Setup& setup, double hertz, bool errorOnly) {
    Settings& settings = setup.settings;
    const bool output = settings.output;
    settings = instrumentDefaults();
    settings.output = output;
    settings.frequency = Decimal::shortest(hertz);
    settings.errorOnly = errorOnly;
    setup.io.applyTo(settings);
    replan(setup.plan, settings);
}

/// An analysis that is under way. It has a thread of its own, so that a long one leaves no gap in the next
/// record.
struct Job {
    std::future<Reading> reading;
    Clock::time_point start;
    Clock::duration pause; ///< From its start to the next one's.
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
    if (!std::exchange(paused_, paused) && paused)
        latest_ = std::make_shared<Reading>();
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
        std::shared_ptr<Setup> fresh = instrument_.setup();
        if (auditioned.first != 0)
            describeAudition(*fresh, auditioned.first, auditioned.second);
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
    Tap& tap = instrument_.tap();
    LiveAnalysis analysis;
    Recorder recorder;
    std::optional<Aim> aimed;
    std::optional<Job> job; // After the analysis, since its end waits for the thread that uses that.
    bool wanted = false;    // Whether the job's reading still is.
    std::uint32_t resets = 0;
    std::uint64_t epochs = 0; // Of earlier recorders.
    auto heard = Clock::now();
    auto due = heard;
    while (true) {
        std::unique_lock lock(mutex_);
        if (stop_.wait_for(lock, collectEvery, [this] { return stopping_; }))
            return;
        const bool paused = paused_;
        const bool showing = latest_->samples != 0;
        lock.unlock();
        if (paused) {
            tap.point = Tap::Point{};
            aimed.reset();
            continue;
        }

        const auto now = Clock::now();
        if (const Aim next = aim(); next != aimed || resets != resets_) {
            resets = resets_;
            const auto channel = static_cast<std::uint8_t>(next.meters.channel - 1);
            const auto second = static_cast<std::uint8_t>(next.meters.crossWith - 1);
            tap.point = Tap::Point{channel, next.meters.crossWith != 0 ? second : channel, next.input, true};
            if (!aimed || !isSameSource(*aimed, next)) {
                recorder.collect(tap, next.input); // What is left there is of another source.
                epochs += recorder.epoch();
                recorder = {};
                publish(blankReadingOf(next));
                wanted = false;
            }
            wanted = wanted && aimed->meters == next.meters;
            recorder.reshape(shapeOf(next));
            aimed = next;
        }
        if (job && job->reading.wait_for(0s) == std::future_status::ready) {
            if (wanted)
                publish(job->reading.get());
            // On a slow machine, measuring takes a quarter of one core at most.
            due = job->start + std::max(job->pause, 4 * (now - collectEvery - job->start));
            job.reset();
        }
        if (!recorder.collect(tap, aimed->input)) {
            if (showing && now > heard + staleAfter)
                publish(blankReadingOf(*aimed));
            continue;
        }
        heard = now;
        if (auto record = !job && now >= due ? recorder.take(now >= due + measureEvery) : std::nullopt) {
            const double wait = static_cast<double>(recorder.samplesUntilSweep()) / aimed->setup->io.rate;
            const bool overlaps = record->kind == Record::Kind::whole && aimed->meters.averages == 1;
            auto work = [&analysis, record = *std::move(record), aim = *aimed, wait,
                         epoch = epochs + recorder.epoch()]() mutable {
                const bool waits = record.kind == Record::Kind::moving && wait > 0;
                Reading reading = analysis.read(std::move(record), aim, epoch);
                if (waits)
                    reading.note =
                        fmt::format("The figures follow a whole sweep, in {:.0f} s", std::ceil(wait));
                return reading;
            };
            job = Job{std::async(std::launch::async, std::move(work)), now,
                      overlaps ? steadyEvery : measureEvery};
            wanted = true;
        }
    }
}

} // namespace sinewright::model
