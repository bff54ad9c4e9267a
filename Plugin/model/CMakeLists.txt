# What the window controls and shows. It needs no JUCE.
file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS *.cpp)
add_library(sinewright-model STATIC ${model_sources})
target_include_directories(sinewright-model PUBLIC ..)
target_link_libraries(sinewright-model PUBLIC sinewright)
sinewright_strict(sinewright-model)
sinewright_precompile(sinewright-model)
