file(GLOB model_tests CONFIGURE_DEPENDS *.cpp)
if(SINEWRIGHT_SANITIZE) # A sanitizer makes every frame larger.
    list(FILTER model_tests EXCLUDE REGEX SmallStacks)
endif()
sinewright_catch_test(test-model ${model_tests})
target_link_libraries(test-model PRIVATE sinewright-model)

# The code that threads share, compiled again under ThreadSanitizer, which mixes with no other sanitizer.
if(NOT SINEWRIGHT_SANITIZE AND NOT WIN32)
    set(shared Instrument.cpp Monitor.cpp Player.cpp Recorder.cpp SharedSettings.cpp
        listen/Background.cpp listen/Explorer.cpp)
    list(TRANSFORM shared PREPEND ${PROJECT_SOURCE_DIR}/Plugin/model/)
    sinewright_catch_test(test-threads threads/HandOffTest.cpp ${shared})
    target_link_libraries(test-threads PRIVATE sinewright-model)
    target_compile_options(test-threads PRIVATE -fsanitize=thread -O1 -g1)
    target_link_options(test-threads PRIVATE -fsanitize=thread)
endif()
