# ALSA loads this as a plugin. Without PIC, its headers leave out the symbol by which it checks the version.
add_library(stand-in-card MODULE StandInCard.cpp)
set_target_properties(stand-in-card PROPERTIES PREFIX "")
target_compile_definitions(stand-in-card PRIVATE PIC)
target_link_libraries(stand-in-card PRIVATE PkgConfig::SinewrightAlsa)
sinewright_strict(stand-in-card)

sinewright_catch_test(test-devices HostApisTest.cpp TimelineTest.cpp)
