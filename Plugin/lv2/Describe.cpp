// describe-lv2 BINARY: writes, beside the plugins' binary, the Turtle files that tell hosts what is in it.
#include "lv2/Names.h"
#include "model/HostValue.h"

#include <fmt/format.h>
#include <fmt/os.h>
#include <fmt/ranges.h>

#include <filesystem>

namespace sinewright::lv2 {
namespace {

using Statements = std::vector<std::string>;

constexpr std::string_view prefixes = R"(@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix opts: <http://lv2plug.in/ns/ext/options#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix patch: <http://lv2plug.in/ns/ext/patch#> .
@prefix pprop: <http://lv2plug.in/ns/ext/port-props#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix time: <http://lv2plug.in/ns/ext/time#> .
@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .
@prefix units: <http://lv2plug.in/ns/extensions/units#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
)";

Statements operator+(Statements first, const Statements& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::string about(std::string_view uri, const Statements& statements) {
    return fmt::format("\n<{}>\n    {} .\n", uri, fmt::join(statements, " ;\n    "));
}

std::string port(std::size_t index, std::string_view kinds, std::string_view symbol, std::string_view name,
                 const Statements& more = {}) {
    const Statements identity{fmt::format("a {}", kinds), fmt::format("lv2:index {}", index),
                              fmt::format("lv2:symbol {:?}", symbol), fmt::format("lv2:name {:?}", name)};
    return fmt::format("lv2:port [\n        {}\n    ]", fmt::join(identity + more, " ;\n        "));
}

std::string scalePoint(const Setting& setting, double number) {
    return fmt::format("lv2:scalePoint [ rdfs:label {:?} ; rdf:value {:.1f} ]",
                       model::hostText(setting, number), number);
}

Statements unitOf(const Setting& setting) {
    // A tenth of a decibel a step makes a notch of Ardour's wheel 1 dB, and not a thirtieth of the range.
    const Setting::Range range = model::hostRange(setting);
    if (setting.value.unit.starts_with("dB"))
        return {"units:unit units:db",
                fmt::format("pprop:rangeSteps {}", 10 * (range.most - range.least) + 1)};
    if (setting.value.unit == "Hz")
        return {"units:unit units:hz", "lv2:portProperty pprop:logarithmic"};
    return setting.value.unit == "deg" ? Statements{"units:unit units:degree"} : Statements{};
}

/// What a control port and a patch parameter have in common.
Statements valuesOf(const Setting& setting) {
    const Setting::Range range = model::hostRange(setting);
    Statements statements{fmt::format("rdfs:comment {:?}", setting.help),
                          fmt::format("lv2:default {:.1f}", model::hostDefault(setting)),
                          fmt::format("lv2:minimum {:.1f}", range.least),
                          fmt::format("lv2:maximum {:.1f}", range.most)};
    if (setting.value.kind == Setting::Kind::number)
        return statements + unitOf(setting);
    if (setting.value.kind == Setting::Kind::toggle)
        return statements + Statements{"lv2:portProperty lv2:toggled"};
    statements.emplace_back("lv2:portProperty lv2:integer");
    if (setting.value.kind == Setting::Kind::choice) {
        statements.emplace_back("lv2:portProperty lv2:enumeration");
        const double last = std::min(range.most, static_cast<double>(setting.value.choices.size() - 1));
        for (int choice = 0; choice <= last; ++choice)
            statements.push_back(scalePoint(setting, choice));
    } else if (range.least == 0) { // It stands for a word, such as "auto".
        statements.push_back(scalePoint(setting, 0));
    }
    return statements;
}

Statements commonPorts() {
    Statements ports;
    for (std::size_t at = 0; at < channels; ++at) {
        ports.push_back(port(firstAudioIn + at, "lv2:InputPort, lv2:AudioPort",
                             fmt::format("audio_in_{}", at + 1), fmt::format("Audio In {}", at + 1)));
        ports.push_back(port(firstAudioOut + at, "lv2:OutputPort, lv2:AudioPort",
                             fmt::format("audio_out_{}", at + 1), fmt::format("Audio Out {}", at + 1)));
    }
    // A message for every parameter takes a sixth of this.
    const Statements events{"atom:bufferType atom:Sequence", "lv2:designation lv2:control",
                            "rsz:minimumSize 8192", "atom:supports patch:Message"};
    const Statements hidden{"lv2:portProperty lv2:connectionOptional, pprop:notOnGUI"};
    const Statements toggle =
        hidden + Statements{"lv2:portProperty lv2:toggled", "lv2:minimum 0.0", "lv2:maximum 1.0"};
    return ports +
           Statements{port(eventsIn, "lv2:InputPort, atom:AtomPort", "in", "In",
                           events + Statements{"atom:supports time:Position"}),
                      port(eventsOut, "lv2:OutputPort, atom:AtomPort", "out", "Out", events),
                      port(latency, "lv2:OutputPort, lv2:ControlPort", "latency", "Latency",
                           hidden + Statements{"lv2:designation lv2:latency", "units:unit units:frame",
                                               "lv2:portProperty lv2:reportsLatency, lv2:integer"}),
                      port(freeWheeling, "lv2:InputPort, lv2:ControlPort", "freeWheeling", "Free Wheeling",
                           toggle + Statements{"lv2:designation lv2:freeWheeling", "lv2:default 0.0"}),
                      port(enabled, "lv2:InputPort, lv2:ControlPort", "enabled", "Enabled",
                           toggle + Statements{"lv2:designation lv2:enabled", "lv2:default 1.0"})};
}

Statements plugin(std::string_view name) {
    return Statements{
               "a lv2:Plugin, lv2:GeneratorPlugin", fmt::format("doap:name {:?}", name),
               "doap:description \"Precision test-tone generator\"",
               "doap:maintainer [ a foaf:Person ; foaf:name \"Sinewright\" ]",
               // Hosts prefer the bundle with the higher version, and take an odd or zero minor for a trial.
               "lv2:minorVersion 4", "lv2:microVersion 0", fmt::format("ui:ui <{}>", windowUri),
               "lv2:requiredFeature urid:map", "lv2:optionalFeature lv2:hardRTCapable",
               "lv2:extensionData state:interface"} +
           commonPorts();
}

std::string bothPlugins() {
    Statements current = plugin("Sinewright");
    Statements legacy = plugin("Sinewright (legacy)") + Statements{"owl:deprecated true"};
    std::string parameters;
    for (const Setting* setting : model::hostSettings()) {
        std::string symbol(setting->id);
        std::ranges::replace(symbol, '-', '_');
        const std::size_t parameter = model::hostParameterOf(setting->id);
        Statements values = valuesOf(*setting);
        if (parameter >= model::originalParameters) // LV2 lets a plugin gain only such ports.
            values.emplace_back("lv2:portProperty lv2:connectionOptional");
        current.push_back(
            port(firstControl + parameter, "lv2:InputPort, lv2:ControlPort", symbol, setting->label, values));
        const std::string uri = fmt::format("{}:{}", legacyUri, setting->id);
        legacy.push_back(fmt::format("patch:writable <{0}> ; patch:readable <{0}>", uri));
        parameters += about(uri, Statements{"a lv2:Parameter", fmt::format("rdfs:label {:?}", setting->label),
                                            "rdfs:range atom:Float"} +
                                     valuesOf(*setting));
    }
    return about(pluginUri, current) + about(legacyUri, legacy) + parameters;
}

void describe(const std::filesystem::path& binary) {
    const auto write = [&](const char* name, const std::string& text) {
        fmt::output_file((binary.parent_path() / name).string()).print("{}{}", prefixes, text);
    };
    const auto listed = [&](const char* uri, const char* kind, const char* file) {
        return about(uri,
                     {fmt::format("a {}", kind), fmt::format("lv2:binary <{}>", binary.filename().string()),
                      fmt::format("rdfs:seeAlso <{}>", file)});
    };
    write("manifest.ttl", listed(pluginUri, "lv2:Plugin", "dsp.ttl") +
                              listed(legacyUri, "lv2:Plugin", "dsp.ttl") +
                              listed(windowUri, "ui:X11UI", "ui.ttl"));
    write("dsp.ttl", bothPlugins());
    write("ui.ttl", about(windowUri, {"lv2:requiredFeature ui:idleInterface, ui:parent",
                                      "lv2:requiredFeature <http://lv2plug.in/ns/ext/instance-access>",
                                      "lv2:optionalFeature ui:resize, ui:touch, urid:map, opts:options",
                                      "lv2:extensionData ui:idleInterface, ui:resize",
                                      "opts:supportedOption ui:scaleFactor"}));
}

} // namespace
} // namespace sinewright::lv2

int main(int argc, char** argv) {
    if (argc != 2)
        return 2;
    sinewright::lv2::describe(argv[1]);
}
