#pragma once

#include "model/Tap.h"

#include <optional>

namespace sinewright::model {

/// Samples of a tap, in one piece.
struct Record {
    enum class Kind : std::uint8_t {
        moving,  ///< Something changed during it, so it is good for a spectrum alone.
        partial, ///< Steady, but shorter than was asked for.
        whole,
        sweep, ///< One turn of a sweep from its start, and then some of the next.
    };

    Kind kind = Kind::whole;
    std::vector<double> samples, second;
    std::uint64_t position = 0; ///< The generator's, where that turn of the sweep began.
};

/// What a recorder is to gather, in samples.
struct RecordShape {
    std::size_t length = 0;
    std::size_t shortest = 0; ///< That is worth figures while the rest is still to come.
    std::size_t glimpse = 0;  ///< That is worth a spectrum.
    std::size_t settling = 0; ///< After a change.
    bool apart = false;       ///< Whether two whole records must share no sample, as those of an average.
    std::size_t sweep = 0;    ///< If not zero, records start with a turn of a sweep of this length.
};

/// Keeps the newest samples of a tap, and knows which of them have come since anything changed.
/// Not thread-safe: call it from one thread at a time.
class Recorder {
public:
    /// The samples so far count as those before a change.
    void reshape(const RecordShape& shape);

    /// Drops them, and those that the tap still holds, which are of another source.
    void forget(Tap& tap, bool input);

    /// Returns whether any samples came.
    bool collect(Tap& tap, bool input);

    /// Differs after each change or gap.
    [[nodiscard]] std::uint64_t epoch() const noexcept { return epoch_; }

    /// The next record, once there is one. If `impatient`, one that is moving will do.
    [[nodiscard]] std::optional<Record> take(bool impatient);

    /// About how many more samples the next turn of a sweep needs.
    [[nodiscard]] std::size_t samplesUntilSweep() const noexcept;

private:
    void keep(std::span<const double> frames);
    void restart();
    [[nodiscard]] Record piece(Record::Kind kind, std::uint64_t from, std::size_t count) const;

    struct Turn {
        std::uint64_t sample = 0, position = 0;
    };

    RecordShape shape_;
    std::vector<double> samples_, second_;
    // Samples are numbered from the first that came.
    std::uint64_t end_ = 0, steadyFrom_ = 0, unusedFrom_ = 0;
    std::uint64_t epoch_ = 0, breaks_ = UINT64_MAX;
    bool unread_ = false, gaveWhole_ = false;
    double furthest_ = -1; ///< Of the positions since the last change.
    std::vector<Turn> turns_;
};

} // namespace sinewright::model
