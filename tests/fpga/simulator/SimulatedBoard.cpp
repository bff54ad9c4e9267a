#include "SimulatedBoard.h"

#include <CustomChip.h>
#include <I2sChip.h>
#include <Max5216Chip.h>

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

namespace sinewright::simulator {

/// The FPGA's package.
class Chip {
public:
    virtual ~Chip() = default;

    /// Moves to a time, with these levels on the inputs, and updates the members below.
    virtual void settle(Picoseconds now, bool clock, bool rx) = 0;

    Pmod pmod;
    bool tx = true;
    bool led = false;
    Picoseconds nextEvent = std::numeric_limits<Picoseconds>::max(); ///< Of its PLL.
};

namespace {

template <class Model>
class VerilatedChip final : public Chip {
public:
    void settle(Picoseconds now, bool clock, bool rx) override {
        context_.time(now);
        model_.pin_21 = clock;
        model_.pin_9 = rx;
        model_.eval();

        pmod = {model_.pin_78 != 0, model_.pin_79 != 0, false, model_.pin_81 != 0};
        if constexpr (requires { model_.pin_80; })
            pmod.pin3 = model_.pin_80 != 0;
        tx = model_.pin_8 != 0;
        led = model_.pin_95 != 0;
        nextEvent = model_.eventsPending() ? static_cast<Picoseconds>(model_.nextTimeSlot())
                                           : std::numeric_limits<Picoseconds>::max();
    }

private:
    struct Context : VerilatedContext {
        Context() { threads(1); }
    };

    Context context_;
    Model model_{&context_};
};

/// When the 12 MHz oscillator makes its nth edge.
constexpr Picoseconds clockEdge(std::int64_t n) {
    return n * microsecond / 24;
}

} // namespace

SimulatedBoard::SimulatedBoard(std::string_view build) {
    if (build == "max5216")
        chip_ = std::make_unique<VerilatedChip<Max5216Chip>>();
    else if (build == "custom")
        chip_ = std::make_unique<VerilatedChip<CustomChip>>();
    else if (build == "i2s")
        chip_ = std::make_unique<VerilatedChip<I2sChip>>();
    else
        throw std::invalid_argument("the build must be max5216, i2s or custom");

    if (build == "i2s")
        dac_ = std::make_unique<Pcm5102a>();
    else
        dac_ = std::make_unique<Max5216>();
    chip_->settle(0, false, true);
}

SimulatedBoard::~SimulatedBoard() = default;

void SimulatedBoard::run(Picoseconds duration) {
    const Picoseconds end = now_ + duration;
    while (now_ < end) {
        now_ = std::min({end, chip_->nextEvent, clockEdge(clockEdges_ + 1)});
        if (now_ == clockEdge(clockEdges_ + 1))
            ++clockEdges_;
        chip_->settle(now_, clockEdges_ % 2 != 0, receiveLine_);
        dac_->watch(now_, chip_->pmod);
        listen(chip_->tx);
    }
}

void SimulatedBoard::runForSamples(std::size_t count) {
    const std::size_t wanted = dac_->samples.size() + count;
    while (dac_->samples.size() < wanted) {
        run(microsecond);
        if (now_ - (dac_->times.empty() ? 0 : dac_->times.back()) > 1000 * microsecond)
            throw std::runtime_error("the DAC gets no samples");
    }
}

void SimulatedBoard::drive(bool level, Picoseconds duration) {
    receiveLine_ = level;
    run(duration);
    receiveLine_ = true;
}

void SimulatedBoard::send(std::string_view bytes, Picoseconds sentBitTime) {
    for (const char byte : bytes) {
        const unsigned framed = 0x200U | (static_cast<unsigned char>(byte) << 1U);
        for (unsigned bit = 0; bit < 10; ++bit)
            drive(((framed >> bit) & 1U) != 0, sentBitTime);
    }
}

std::string SimulatedBoard::receive() {
    runForSamples(66); // A reply waits for the end of a block of 64.
    for (std::size_t before = std::string::npos; before != received_.size();) {
        before = received_.size();
        run(12 * bitTime);
    }
    return std::exchange(received_, {});
}

bool SimulatedBoard::ledIsLit() const {
    return chip_->led;
}

void SimulatedBoard::listen(bool line) {
    if (bitsHeard_ < 0 && !line) {
        byteStart_ = now_;
        bitsHeard_ = 0;
        bits_ = 0;
    }
    if (bitsHeard_ < 0 || now_ < byteStart_ + bitsHeard_ * bitTime + bitTime / 2)
        return;

    bits_ |= static_cast<unsigned>(line) << bitsHeard_;
    if (++bitsHeard_ < 10)
        return;
    if ((bits_ & 0x201U) != 0x200U)
        throw std::runtime_error("a byte from the board has a bad start or stop bit");
    received_ += static_cast<char>(bits_ >> 1U);
    bitsHeard_ = -1;
}

} // namespace sinewright::simulator
