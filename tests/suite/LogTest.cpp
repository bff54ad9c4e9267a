#include "files/UpdateLock.h"
#include "platform/InputFile.h"
#include "platform/TemporaryFolder.h"
#include "report/Suite.h"
#include "support/Catch.h"

#include <fmt/format.h>

#include <future>

namespace sinewright::report {

TEST_CASE("Benches that add to one log at once lose no row, and leave nothing beside it", "[suite]") {
    constexpr int benches = 4, units = 10;
    const platform::TemporaryFolder folder;
    const std::filesystem::path path = folder.path() / "units.csv";
    std::vector<std::future<void>> runs(benches);
    for (int bench = 0; bench < benches; ++bench)
        runs[bench] = std::async(std::launch::async, [&path, bench] {
            for (int unit = 0; unit < units; ++unit)
                UnitLog(path).add({.unit = fmt::format("SN {}", bench * units + unit)});
        });
    for (std::future<void>& run : runs)
        run.get();
    const std::string text = platform::InputFile(path).read(SIZE_MAX);
    CHECK(std::ranges::count(text, '\n') == 1 + benches * units);
    for (int unit = 0; unit < benches * units; ++unit)
        CHECK_THAT(text, mentions(fmt::format("\"SN {}\"", unit)));
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("A lock that a dead program left is waited for, and then cleared", "[suite]") {
    constexpr std::chrono::milliseconds patience{30};
    const platform::TemporaryFolder folder;
    create_directory(folder.path() / "units.csv.lock");
    const auto began = std::chrono::steady_clock::now();
    static_cast<void>(files::UpdateLock(folder.path() / "units.csv", patience));
    CHECK(std::chrono::steady_clock::now() - began >= patience);
    CHECK(is_empty(folder.path()));
}

} // namespace sinewright::report
