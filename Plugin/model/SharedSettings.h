#pragma once

#include "engine/LatestValue.h"
#include "engine/Plan.h"
#include "model/AlgorithmParameters.h"
#include "model/HostValue.h"
#include "model/IoConfig.h"

#include <chrono>
#include <functional>
#include <mutex>
#include <vector>

namespace sinewright::model {

/// Settings, and what they come to at a host or device. Large: keep it off the stack.
struct Setup {
    Settings settings = instrumentDefaults();
    IoConfig io;
    Plan plan;
    std::uint64_t revision = 0; ///< What SharedSettings::read() found it at.
};

/// The settings of a running instrument, which have two masters. People and saved state set exact values,
/// which reach the audio thread whole. A host sets float32 parameters, from any thread. A parameter overrides
/// its setting only if the host has moved it since the last edit, and to a value that means something else.
class SharedSettings {
public:
    SharedSettings();

    // Thread-safe, but not for the audio thread.

    /// Applies `change`, unless it throws. Returns the parameters whose value it altered. `saved` says
    /// how those of the algorithm are to stand, if the change is to a saved state.
    std::vector<std::size_t> edit(const std::function<void(Settings&)>& change,
                                  const std::optional<AlgorithmParameters>& saved = {});
    void setIoConfig(const IoConfig& io);
    void read(Setup& setup);
    /// Does the planning that a host's values call for and that is too slow for the audio thread.
    void catchUp();
    /// How often a plugin calls that.
    static constexpr std::chrono::duration<int, std::milli> catchUpPeriod{200};

    // Thread-safe and real-time safe.

    [[nodiscard]] float hostValue(std::size_t parameter) const noexcept;
    void setHostValue(std::size_t parameter, float value) noexcept;
    [[nodiscard]] AlgorithmParameters algorithmParameters() const noexcept;
    /// Differs whenever read() would.
    [[nodiscard]] std::uint64_t revision() const noexcept { return revision_; }

    // Only for the audio thread.

    /// What to play from now on, or null if nothing has changed. Its settings are fitted to its IoConfig.
    /// `offline` lets it play what cannot be made in real time.
    [[nodiscard]] const Setup* takeChange(bool offline = false) noexcept;

private:
    static constexpr std::size_t mostParameters = 128;
    using Moves = std::array<std::uint32_t, mostParameters>;

    struct Parameter {
        std::atomic<float> value{0};
        std::atomic<std::uint32_t> moves{0}; ///< By the host.
    };

    struct Snapshot {
        Setup setup;
        Moves moves{}; ///< Those that the settings already allow for.
    };

    [[nodiscard]] Moves moves() const noexcept;
    [[nodiscard]] bool choosesAlgorithm(std::size_t parameter) const noexcept {
        return parameter == plain_ || parameter == override_;
    }
    bool overlay(Settings& settings, const Moves& allowedFor, const Moves& now) const noexcept;
    Moves draft();
    void planDraft(Plan& plan);
    void publishDraft(const Moves& allowedFor);

    std::size_t plain_ = hostParameterOf("algorithm"), override_ = hostParameterOf(algorithmOverride().id);
    std::array<Parameter, mostParameters> parameters_;
    std::atomic<std::uint64_t> revision_{0};
    LatestValue<Snapshot> handOff_;

    std::mutex mutex_; // Guards the next three. The audio thread never takes it.
    Snapshot snapshot_;
    Settings draft_, fitted_;

    const Snapshot* taken_ = nullptr; // The audio thread's, as are the next two.
    Moves heard_{};
    Setup playing_;
};

} // namespace sinewright::model
