#include "support/Catch.h"
#include "support/Signals.h"

#include <juce_audio_processors/juce_audio_processors.h>

#include <numbers>
#include <random>
#include <thread>

// The built bundle, loaded as a host loads it.
namespace sinewright::plugin {

namespace {

constexpr int mostFrames = 8192;

/// The SINAD of a sine of `cycles` in every `period` samples, in extended precision and by theory alone.
/// The record must hold whole periods.
double sinadOf(std::span<const double> samples, std::size_t cycles, std::size_t period) {
    const auto angle = [&](std::size_t at) {
        return 2 * std::numbers::pi_v<long double> * (at * cycles % period) / period;
    };
    long double sine = 0;
    long double cosine = 0;
    for (std::size_t at = 0; at < samples.size(); ++at) {
        sine += 2 * samples[at] * std::sin(angle(at)) / samples.size();
        cosine += 2 * samples[at] * std::cos(angle(at)) / samples.size();
    }
    long double rest = 0;
    for (std::size_t at = 0; at < samples.size(); ++at)
        rest += std::pow(samples[at] - sine * std::sin(angle(at)) - cosine * std::cos(angle(at)), 2);
    return static_cast<double>(10 * std::log10((sine * sine + cosine * cosine) / 2 * samples.size() / rest));
}

class Hosted {
public:
    Hosted() {
        juce::VST3PluginFormat format;
        juce::OwnedArray<juce::PluginDescription> found;
        format.findAllTypesForFile(found, SINEWRIGHT_VST3);
        REQUIRE(found.size() == 1);
        plugin = format.createInstanceFromDescription(*found[0], 48000, mostFrames);
        REQUIRE(plugin != nullptr);
        prepare(48000);
    }

    void prepare(double rate, bool doubles = true) const {
        plugin->releaseResources();
        plugin->setProcessingPrecision(doubles ? juce::AudioProcessor::doublePrecision
                                               : juce::AudioProcessor::singlePrecision);
        plugin->prepareToPlay(rate, mostFrames);
    }

    void set(const juce::String& name, const juce::String& text) const {
        for (auto* parameter : plugin->getParameters())
            if (parameter->getName(64) == name)
                return parameter->setValueNotifyingHost(parameter->getValueForText(text));
        FAIL("there is no parameter " << name);
    }

    /// The last channel's next samples, in blocks of the sizes that `nextSize` gives.
    template <class Sample = double>
    Samples play(
        std::size_t count, const std::function<int()>& nextSize = [] { return 512; },
        Sample input = 0) const {
        Samples samples;
        juce::MidiBuffer midi;
        const int channels = plugin->getTotalNumOutputChannels();
        while (samples.size() < count) {
            const int frames = std::min(nextSize(), static_cast<int>(count - samples.size()));
            juce::AudioBuffer<Sample> buffer(channels, frames);
            for (int channel = 0; channel < channels; ++channel)
                std::fill_n(buffer.getWritePointer(channel), frames, input);
            plugin->processBlock(buffer, midi);
            std::copy_n(buffer.getReadPointer(channels - 1), frames, std::back_inserter(samples));
        }
        return samples;
    }

    /// A second of signal, after any fade.
    template <class Sample = double>
    [[nodiscard]] Samples second() const {
        play<Sample>(mostFrames);
        return play<Sample>(static_cast<std::size_t>(plugin->getSampleRate()));
    }

    /// The plugin's own bytes, out of the wrapping that JUCE's host gives them.
    [[nodiscard]] std::string state() const {
        juce::MemoryBlock wrapped;
        plugin->getStateInformation(wrapped);
        const auto xml =
            juce::AudioProcessor::getXmlFromBinary(wrapped.getData(), static_cast<int>(wrapped.getSize()));
        juce::MemoryBlock bytes;
        bytes.fromBase64Encoding(xml->getChildByName("IComponent")->getAllSubText());
        return {bytes.begin(), bytes.end()};
    }

    void setState(const std::string& bytes) const {
        juce::XmlElement xml("VST3PluginState");
        xml.createNewChildElement("IComponent")
            ->addTextElement(juce::MemoryBlock(bytes.data(), bytes.size()).toBase64Encoding());
        juce::MemoryBlock wrapped;
        juce::AudioProcessor::copyXmlToBinary(xml, wrapped);
        plugin->setStateInformation(wrapped.getData(), static_cast<int>(wrapped.getSize()));
    }

    juce::ScopedJuceInitialiser_GUI juce;
    std::unique_ptr<juce::AudioPluginInstance> plugin;
};

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

} // namespace

TEST_CASE_METHOD(Hosted, "The VST3 is a generator whose double path has a SINAD of 300 dB", "[.vst3]") {
    CHECK(plugin->getName() == "Sinewright");
    CHECK(plugin->getPluginDescription().category == "Fx|Generator");
    // 997 Hz is rounded to a tuning word, which slips 1e-15 cycle a second. 43 cycles in 2048 samples do not.
    setState(
        replaced(replaced(state(), "odd-ftw = on", "odd-ftw = off"), "coherent = off", "coherent = 2048"));
    play(mostFrames);
    const double sinad = sinadOf(play(16 * 2048), 43, 2048);
    CHECK(sinad >= 300);
    WARN("SINAD " << sinad << " dB");
}

TEST_CASE_METHOD(Hosted, "The VST3's samples do not depend on blocks of 0 to 8192", "[.vst3]") {
    const std::array sizes{0, 1, 2, 0, 255, 256, 257, 8192, 3, 4097, 0, 8191};
    std::size_t next = 0;
    CHECK(play(60000, [&] { return sizes[next++ % sizes.size()]; }) == Hosted().play(60000));
}

TEST_CASE_METHOD(Hosted, "The VST3 stays at 997 Hz when the rate or the precision changes", "[.vst3]") {
    for (const std::size_t rate : {44100, 48000, 192000, 8000}) {
        prepare(static_cast<double>(rate));
        CHECK(sinadOf(second(), 997, rate) > 250);
        prepare(static_cast<double>(rate), false);
        CHECK(sinadOf(second<float>(), 997, rate) > 150);
    }
}

TEST_CASE_METHOD(Hosted, "The VST3 sounds on 1 to 8 channels", "[.vst3]") {
    for (int channels = 1; channels <= 9; ++channels) {
        plugin->releaseResources();
        const auto set = channels <= 8 ? juce::AudioChannelSet::canonicalChannelSet(channels)
                                       : juce::AudioChannelSet::create7point0point2();
        CHECK(plugin->setBusesLayout({{set}, {set}}) == (channels <= 8));
        prepare(48000);
        CHECK(peakOf(play(mostFrames)) == Approx(0.1).epsilon(1e-4));
    }
}

TEST_CASE_METHOD(Hosted, "The VST3's bypass passes the input unchanged", "[.vst3]") {
    plugin->getBypassParameter()->setValueNotifyingHost(1);
    CHECK(play(
              mostFrames, [] { return 512; }, 0.3) == Samples(mostFrames, 0.3));
}

TEST_CASE_METHOD(Hosted, "The VST3's bypass has the place and the id that projects know, and is saved",
                 "[.vst3]") {
    const auto* bypass = dynamic_cast<juce::HostedAudioProcessorParameter*>(plugin->getBypassParameter());
    CHECK(bypass->getParameterIndex() == 19);
    CHECK(bypass->getParameterID() == juce::String(0x62797073));
    plugin->getBypassParameter()->setValueNotifyingHost(1);
    play(512);
    CHECK_THAT(state(), mentions("JUCEPrivateData")); // Where every release has kept it.
    const Hosted reopened;
    reopened.setState(state());
    CHECK(peakOf(reopened.second()) == 0);
}

TEST_CASE_METHOD(Hosted, "The VST3 plays exact, at any level, when Algorithm override says so", "[.vst3]") {
    setState(
        replaced(replaced(state(), "odd-ftw = on", "odd-ftw = off"), "coherent = off", "coherent = 2048"));
    set("Algorithm override", "exact");
    set("Level", "-7.3");
    play(mostFrames);
    // Rounding leaves 2^-54 / sqrt(12) at most below 0.5, which is 325.6 dB under this tone.
    CHECK(sinadOf(play(16 * 2048), 43, 2048) >= 325);
}

TEST_CASE_METHOD(Hosted, "The VST3 stays within full scale under random automation", "[.vst3]") {
    std::mt19937 random(997);
    const std::string fresh = state();
    const auto parameters = plugin->getParameters();
    const Samples samples = play(400'000, [&] {
        parameters[static_cast<int>(random() % parameters.size())]->setValueNotifyingHost(
            std::uniform_real_distribution<float>()(random));
        return static_cast<int>(random() % 400);
    });
    CHECK(std::isfinite(rmsOf(samples)));
    CHECK((peakOf(samples) > 0 && peakOf(samples) <= 1));
    setState(fresh);
    play(512);
    set("Output", "on"); // The guard has switched it off, if the automation ended quieter.
    CHECK(sinadOf(second(), 997, 48000) > 250);
}

TEST_CASE_METHOD(Hosted, "Instances of the VST3 run side by side on their own threads", "[.vst3]") {
    std::array<Hosted, 4> others;
    std::array<Samples, 4> results;
    std::vector<std::thread> threads;
    for (std::size_t at = 0; at < others.size(); ++at) {
        others[at].set("Frequency", juce::String(1000 + at));
        threads.emplace_back([&, at] { results[at] = others[at].second(); });
    }
    for (std::size_t at = 0; at < others.size(); ++at) {
        threads[at].join();
        CHECK(sinadOf(results[at], 1000 + at, 48000) > 250);
    }
    CHECK(sinadOf(second(), 997, 48000) > 250);
}

TEST_CASE_METHOD(Hosted, "The VST3's editor opens and closes while it processes, and changes no sample",
                 "[.vst3]") {
    std::atomic<bool> done{false};
    Samples samples;
    std::thread audio([&] {
        while (!done) {
            std::ranges::copy(play(512), std::back_inserter(samples));
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        }
    });
    for (const int milliseconds : {0, 600, 10, 0, 300}) {
        const std::unique_ptr<juce::AudioProcessorEditor> editor(plugin->createEditorIfNeeded());
        CHECK(editor->getWidth() >= 980);
        editor->addToDesktop(0);
        editor->setVisible(true);
        juce::MessageManager::getInstance()->runDispatchLoopUntil(milliseconds);
    }
    done = true;
    audio.join();
    CHECK((!samples.empty() && samples == Hosted().play(samples.size())));
}

TEST_CASE_METHOD(Hosted, "The VST3 keeps an exact frequency through its state", "[.vst3]") {
    setState(replaced(state(), "frequency = 997", "frequency = 996.826171875"));
    play(mostFrames);
    const Hosted reopened;
    reopened.setState(state());
    reopened.play(mostFrames);
    CHECK(sinadOf(reopened.play(65536), 1361, 65536) > 250);
    CHECK_THAT(reopened.state(), mentions("frequency = 996.826171875\n"));
}

TEST_CASE_METHOD(Hosted, "The VST3 plays on through a state that is empty, cut short or later", "[.vst3]") {
    const std::string loud = replaced(state(), "level = -20", "level = -2");
    set("Frequency", "1000");
    play(mostFrames);
    for (const std::string& bytes :
         {std::string(), loud.substr(0, loud.find("full-scale")), loud.substr(0, 7),
          replaced(loud, "state = 1", "state = 2"), replaced(loud, "version = 1", "version = 9"),
          std::string(5000, '\xff')}) {
        setState(bytes);
        const Samples samples = second();
        CHECK(sinadOf(samples, 1000, 48000) > 250);
        CHECK(rmsOf(samples) == Approx(0.1 / std::numbers::sqrt2));
    }
}

} // namespace sinewright::plugin
