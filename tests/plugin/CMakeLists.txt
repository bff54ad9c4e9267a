file(GLOB model_tests CONFIGURE_DEPENDS model/*.cpp)
sinewright_catch_test(test-model ${model_tests})
target_link_libraries(test-model PRIVATE sinewright-model)

# The cases tagged [.vst3] need a display, so test_vst3.py runs them.
file(GLOB juce_tests CONFIGURE_DEPENDS *.cpp)
sinewright_catch_test(test-plugin ${juce_tests})
target_link_libraries(test-plugin PRIVATE sinewright-views ${CMAKE_DL_LIBS})
target_compile_definitions(test-plugin PRIVATE SINEWRIGHT_VST3="${PROJECT_BINARY_DIR}/plugins/Sinewright.vst3")
add_dependencies(test-plugin sinewright-plugin_VST3)

# The code that threads share, compiled again under ThreadSanitizer, which mixes with no other sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    set(shared Instrument.cpp Monitor.cpp Player.cpp SharedSettings.cpp)
    list(TRANSFORM shared PREPEND ${PROJECT_SOURCE_DIR}/Plugin/model/)
    sinewright_catch_test(test-threads threads/HandOffTest.cpp ${shared})
    target_link_libraries(test-threads PRIVATE sinewright-model)
    target_compile_options(test-threads PRIVATE -fsanitize=thread -O1 -g1)
    target_link_options(test-threads PRIVATE -fsanitize=thread)
endif()
