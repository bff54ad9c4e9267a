// A sound card for ALSA that exists only in the process that opens it, with a cable from its outputs to its
// inputs. It runs by the clock, and underruns and overruns as hardware does. Its configuration has:
//
//   formats, access, channels, rates   What it takes, with spaces between: "S16_LE S24_LE", "2 4 8"
//   folder                             Where it keeps these files:
//     playback, capture                  The last setup of each: format, channels, rate. Locked while open
//     played                             Every frame that it was given, interleaved
//     unplugged                          Once a test makes this, the card is gone

#include <alsa/asoundlib.h>
#include <alsa/pcm_external.h>
#include <sys/file.h>
#include <sys/timerfd.h>

#include <algorithm>
#include <chrono>
#include <deque>
#include <fstream>
#include <mutex>
#include <sstream>
#include <vector>

namespace {

using Clock = std::chrono::steady_clock;

/// Frames on their way from the outputs to the inputs, which must have been set up alike.
std::deque<char> cable;
bool cableIsRead = false;
std::mutex cableLock;

struct Card {
    snd_pcm_ioplug_t io{};
    std::string folder;
    int lock = -1;
    Clock::time_point started;
    std::ofstream played;

    [[nodiscard]] bool isOutput() const { return io.stream == SND_PCM_STREAM_PLAYBACK; }
    [[nodiscard]] bool isUnplugged() const { return access((folder + "/unplugged").c_str(), F_OK) == 0; }
    [[nodiscard]] std::string setupFile() const { return folder + (isOutput() ? "/playback" : "/capture"); }
};

Card& cardOf(snd_pcm_ioplug_t* io) {
    return *static_cast<Card*>(io->private_data);
}

int start(snd_pcm_ioplug_t* io) {
    cardOf(io).started = Clock::now();
    const std::lock_guard guard(cableLock);
    cableIsRead = cableIsRead || !cardOf(io).isOutput();
    return 0;
}

int stop(snd_pcm_ioplug_t* /*io*/) {
    return 0;
}

int prepare(snd_pcm_ioplug_t* io) {
    return cardOf(io).isUnplugged() ? -ENODEV : 0;
}

snd_pcm_sframes_t pointer(snd_pcm_ioplug_t* io) {
    const Card& card = cardOf(io);
    if (card.isUnplugged())
        return -ENODEV;
    if (io->state != SND_PCM_STATE_RUNNING)
        return static_cast<snd_pcm_sframes_t>(io->hw_ptr);
    const auto position = static_cast<snd_pcm_uframes_t>(
        std::chrono::duration<double>(Clock::now() - card.started).count() * io->rate);
    const snd_pcm_uframes_t limit = io->appl_ptr + (card.isOutput() ? 0 : io->buffer_size);
    return position > limit ? -EPIPE : static_cast<snd_pcm_sframes_t>(position);
}

snd_pcm_sframes_t transfer(snd_pcm_ioplug_t* io, const snd_pcm_channel_area_t* areas,
                           snd_pcm_uframes_t offset, snd_pcm_uframes_t frames) {
    Card& card = cardOf(io);
    const auto bits = static_cast<unsigned>(snd_pcm_format_physical_width(io->format));
    std::vector<char> bytes(frames * io->channels * bits / 8);
    std::vector<snd_pcm_channel_area_t> interleaved;
    for (unsigned channel = 0; channel < io->channels; ++channel)
        interleaved.push_back({bytes.data(), channel * bits, io->channels * bits});
    const std::lock_guard guard(cableLock);
    if (card.isOutput()) {
        snd_pcm_areas_copy(interleaved.data(), 0, areas, offset, io->channels, frames, io->format);
        card.played.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush();
        cable.insert(cable.end(), bytes.begin(), bytes.end());
        // An input that starts later gets what is still to be played. Without that lead, it would find the
        // cable empty whenever it came a moment before the output.
        const std::size_t unplayed = (io->appl_ptr + frames - io->hw_ptr) * io->channels * bits / 8;
        if (!cableIsRead && cable.size() > unplayed)
            cable.erase(cable.begin(), cable.end() - static_cast<std::ptrdiff_t>(unplayed));
    } else {
        const auto count = static_cast<std::ptrdiff_t>(std::min(bytes.size(), cable.size()));
        std::copy_n(cable.begin(), count, bytes.begin());
        cable.erase(cable.begin(), cable.begin() + count);
        // Many cards do not extend the sign into the padding.
        for (std::size_t top = 3; io->format == SND_PCM_FORMAT_S24_LE && top < bytes.size(); top += 4)
            bytes[top] = 0;
        snd_pcm_areas_copy(areas, offset, interleaved.data(), 0, io->channels, frames, io->format);
    }
    return static_cast<snd_pcm_sframes_t>(frames);
}

int setUp(snd_pcm_ioplug_t* io, snd_pcm_hw_params_t* /*parameters*/) {
    Card& card = cardOf(io);
    std::ofstream(card.setupFile()) << snd_pcm_format_name(io->format) << ' ' << io->channels << ' '
                                    << io->rate;
    if (card.isOutput()) {
        card.played = std::ofstream(card.folder + "/played", std::ios::binary);
        if (const std::lock_guard guard(cableLock); !cableIsRead)
            cable.clear();
    }
    return 0;
}

/// A timer wakes the program, as the card's interrupt would.
int pollEvents(snd_pcm_ioplug_t* io, pollfd* /*descriptors*/, unsigned /*count*/, unsigned short* events) {
    std::uint64_t ticks = 0;
    const bool ticked = read(io->poll_fd, &ticks, sizeof ticks) > 0;
    *events = !ticked ? 0 : cardOf(io).isOutput() ? POLLOUT : POLLIN;
    return 0;
}

int closeCard(snd_pcm_ioplug_t* io) {
    close(io->poll_fd);
    close(cardOf(io).lock);
    delete &cardOf(io);
    return 0;
}

std::string setting(snd_config_t* configuration, const char* name) {
    snd_config_t* node = nullptr;
    const char* text = "";
    if (snd_config_search(configuration, name, &node) == 0)
        snd_config_get_string(node, &text);
    return text;
}

template <class Parse>
void allow(snd_pcm_ioplug_t* io, int parameter, const std::string& words, Parse parse) {
    std::vector<unsigned> values;
    std::istringstream stream(words);
    for (std::string word; stream >> word;)
        values.push_back(static_cast<unsigned>(parse(word.c_str())));
    snd_pcm_ioplug_set_param_list(io, parameter, static_cast<unsigned>(values.size()), values.data());
}

int accessNamed(const char* name) {
    int access = 0;
    while (access < SND_PCM_ACCESS_LAST &&
           strcmp(snd_pcm_access_name(static_cast<snd_pcm_access_t>(access)), name) != 0)
        ++access;
    return access;
}

constexpr snd_pcm_ioplug_callback_t callbacks{.start = start,
                                              .stop = stop,
                                              .pointer = pointer,
                                              .transfer = transfer,
                                              .close = closeCard,
                                              .hw_params = setUp,
                                              .prepare = prepare,
                                              .poll_revents = pollEvents};

} // namespace

extern "C" {

SND_PCM_PLUGIN_DEFINE_FUNC(standin) {
    static_cast<void>(root);
    Card& card = *new Card{.io = {.version = SND_PCM_IOPLUG_VERSION,
                                  .name = "Stand-in card",
                                  .flags = SND_PCM_IOPLUG_FLAG_BOUNDARY_WA,
                                  .poll_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC),
                                  .poll_events = POLLIN,
                                  .callback = &callbacks,
                                  .stream = stream},
                           .folder = setting(conf, "folder")};
    snd_pcm_ioplug_t* const io = &card.io;
    io->private_data = &card;
    constexpr timespec tick{0, 4'000'000};
    const itimerspec timer{tick, tick};
    timerfd_settime(io->poll_fd, 0, &timer, nullptr);
    card.lock = open(card.setupFile().c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0600);
    const int error =
        flock(card.lock, LOCK_EX | LOCK_NB) != 0 ? -EBUSY : snd_pcm_ioplug_create(io, name, stream, mode);
    if (error < 0) {
        closeCard(io);
        return error;
    }
    allow(io, SND_PCM_IOPLUG_HW_ACCESS, setting(conf, "access"), accessNamed);
    allow(io, SND_PCM_IOPLUG_HW_FORMAT, setting(conf, "formats"), snd_pcm_format_value);
    allow(io, SND_PCM_IOPLUG_HW_CHANNELS, setting(conf, "channels"), atoi);
    allow(io, SND_PCM_IOPLUG_HW_RATE, setting(conf, "rates"), atoi);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_PERIOD_BYTES, 256, 1U << 20U);
    snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_PERIODS, 2, 32);
    *pcmp = io->pcm;
    return 0;
}

SND_PCM_PLUGIN_SYMBOL(standin)
}
