// How the frequency is stepped, and the spectrum zoomed.
#include "support/Catch.h"

#include "model/FrequencySteps.h"
#include "model/Zoom.h"
#include "text/Quantity.h"

namespace sinewright::model {

TEST_CASE("Thirds are the centres of ISO 266, and octaves are exact", "[model]") {
    Decimal hertz(20);
    for (const char* next : {"25", "31.5", "40", "50", "63", "80", "100", "125", "160", "200", "250"}) {
        const Decimal before = std::exchange(hertz, thirdFrom(hertz, true));
        CHECK(hertz.text() == next);
        CHECK(thirdFrom(hertz, false) == before);
    }
    CHECK(thirdFrom(Decimal(997), true).text() == "1250");
    CHECK(thirdFrom(Decimal(997), false).text() == "800");
    CHECK(thirdFrom(Decimal(440), true).text() == "500");
    CHECK(thirdFrom(Decimal(440), false).text() == "400");
    CHECK(octaveFrom(parseHertz("996.826171875"), true).text() == "1993.65234375");
    CHECK(octaveFrom(parseHertz("100.1"), false).text() == "50.05");
    CHECK(draggedFrequency(12345.6).text() == "12300");
}

TEST_CASE("A zoom keeps its pivot in place, and stays inside the whole", "[model]") {
    const plot::Axis whole{.low = 10, .high = 10000, .logarithmic = true};
    Zoom zoom;
    zoom.magnify(whole, 2.0 / 3, 3, 1);
    CHECK(zoom.of(whole).valueAt(2.0 / 3) == Approx(1000));
    CHECK(zoom.of(whole).high / zoom.of(whole).low == Approx(10));
    zoom.pan(whole, 50);
    CHECK((zoom.of(whole).low == Approx(1000) && zoom.of(whole).high == Approx(10000)));
    for (int step = 0; step < 100; ++step)
        zoom.magnify(whole, 0.5, 2, 20);
    CHECK(zoom.of(whole).high - zoom.of(whole).low == Approx(20).epsilon(0.01));
    zoom.magnify(whole, 0.1, 1e-6, 20);
    CHECK(zoom.isWhole());

    zoom.show(20000, 30000); // As after a fall of the rate.
    CHECK(zoom.of(whole).high == whole.high);
}

} // namespace sinewright::model
