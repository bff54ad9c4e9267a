#include "support/Catch.h"
#include "support/Signals.h"

#include <limits>

using namespace sinewright;

TEST_CASE("Every setting survives being written and read", "[settings]") {
    Settings settings =
        with("frequency 996.826171875000000001, level 0.5Vrms, full-scale 24dBu, harmonic 2:-90.5:1e-7, "
             "harmonic 3:-100, tone 1k 2k:-6:90, mute 1 64, channel-phase 3:-45, sweep-time 1.5, seconds 2");
    CHECK(settings.harmonics.size() == 2);
    for (int pass = 0; pass < 2; ++pass) {
        Settings read;
        const auto lines = toLines(settings, [](const Setting&) { return true; });
        CHECK(applyLines(parseSettingsFile(formatSettingsFile(lines)), read).empty());
        CHECK(read == settings);
        for (const Setting& setting : settingTable())
            if (setting.value.set)
                setting.value.set(settings, 0.37 * setting.value.range.most);
    }
}

TEST_CASE("Whatever number a host sends becomes an allowed value", "[settings]") {
    const double sent = GENERATE(-1e300, 0.0, 1.0, 1e300, std::numeric_limits<double>::quiet_NaN());
    for (const Setting& setting : settingTable()) {
        if (!setting.isHostParameter())
            continue;
        Settings settings;
        setting.value.set(settings, sent);
        INFO(setting.id);
        CHECK_NOTHROW(setting.parse(settings, setting.value.text(settings)));
    }
}

TEST_CASE("A settings file is read as people write and save it", "[settings]") {
    using namespace std::string_literals;
    const std::string text = GENERATE("frequency = 1.5k\nodd-ftw = off\n"s,
                                      "\xEF\xBB\xBF"
                                      "frequency=1500\r\n\r\nno-odd-ftw\r\n"s,
                                      "# caf\xE9\r--frequency 1500 # Hz\r--no-odd-ftw"s,
                                      "  Frequency: \"1,5 kHz\"\n; note\nODD_FTW = false\n"s);
    std::string utf16 = "\xFF\xFE";
    for (const char letter : text.substr(text.starts_with('\xEF') ? 3 : 0))
        utf16 += {letter, '\0'};
    for (const std::string& bytes : {text, utf16}) {
        Settings settings;
        applyLines(parseSettingsFile(bytes), settings);
        CHECK(settings == Settings{.frequency = Decimal(1500), .oddWord = false});
    }
}

TEST_CASE("No-break spaces are spaces", "[settings]") {
    CHECK(with("frequency\u00A0=\u00A01.5\u00A0kHz\u00A0").frequency == Decimal(1500));
}

TEST_CASE("A name that would not read back as itself is refused", "[settings]") {
    CHECK_THROWS_WITH(parseSettingsFile(GENERATE("_______ = 1", "no-no-level", "no-")),
                      mentions("name = value"));
}

TEST_CASE("A bad settings file names its line, and changes nothing", "[settings]") {
    Settings settings;
    CHECK_THROWS_WITH(applyLines(parseSettingsFile("frequency 1k\nlevel loud"), settings),
                      mentions("line 2: level: 'loud'"));
    CHECK(settings == Settings{});
    CHECK_THROWS_WITH(parseSettingsFile("\n\n{\"level\": 3}"), mentions("line 3"));
    CHECK_THROWS_WITH(parseSettingsFile("device = \"USB"), mentions("closing quote"));
    CHECK_THROWS_WITH(parseSettingsFile("version = 2"), mentions("later Sinewright"));
    CHECK_THROWS_WITH(parseSettingsFile(std::string(2 << 20, '#')), mentions("1 MiB"));
}

TEST_CASE("A user's text survives a settings file", "[settings]") {
    const std::string value = GENERATE("", " padded ", "USB #2", "it's \"this\"", "C:\\tones\\a=b.wav");
    const std::array lines{SettingLine{"device", value}};
    CHECK(parseSettingsFile(formatSettingsFile(lines)).at(0).value == value);
}
