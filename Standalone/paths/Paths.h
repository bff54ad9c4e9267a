#pragma once

#include "files/captures/Capture.h"
#include "measure/Programme.h"
#include "paths/RecordingFile.h"

#include <map>

// The ways to a converter. A front end offers the options of each, and opens the one that they choose.
namespace sinewright::paths {

struct PathOption {
    std::string id;
    std::string valueName; ///< In help.
    Phrase help;
};

struct PathRequest {
    std::map<std::string, std::string, std::less<>> options; ///< Those that were given, by id.
    Settings settings;                   ///< Every signal will have its rate, channels and format.
    std::vector<int> channels{1};        ///< To record, from 1. Empty for all.
    std::optional<int> bits;             ///< The converter's word length, if the samples' is longer.
    std::optional<RecordingFile> save;   ///< For each recording, whether or not it is good.
    captures::CaptureOptions reading;    ///< What the options of readingOptions() say.
    std::span<const Settings> programme; ///< Every signal that will be played, if they are known beforehand.
    measure::Recipe recipe;              ///< How those were asked for.

    [[nodiscard]] std::optional<std::string> text(std::string_view option) const;
    /// Of a switch. Throws InputError for what is neither on nor off.
    [[nodiscard]] bool isOn(std::string_view option) const;
    /// Throws InputError for what is no time.
    [[nodiscard]] std::optional<double> seconds(std::string_view option) const;
};

struct PathKind {
    std::vector<PathOption> options; ///< Giving the first chooses this kind. Other kinds may share them.
    std::unique_ptr<measure::SignalPath> (*open)(const PathRequest&) = nullptr;
    std::string name;    ///< In a menu.
    std::string example; ///< Of the first option's value. May be empty.

    [[nodiscard]] bool takes(std::string_view option) const;
};

/// The first is the sound devices, which serve when no other is chosen.
[[nodiscard]] std::vector<PathKind> pathKinds();

/// The kind that the request's options choose.
[[nodiscard]] PathKind kindOf(const PathRequest& request);

/// Throws InputError, as for an option of another kind, and IoError.
[[nodiscard]] std::unique_ptr<measure::SignalPath> openPath(const PathRequest& request);

} // namespace sinewright::paths
