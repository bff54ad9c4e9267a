# Each fuzzer compiles the parser that it is after once more, with coverage; the rest comes from the libraries.
set(FUZZ_LIMIT -runs=10000 CACHE STRING "When each fuzzer stops, such as -max_total_time=600")

function(sinewright_fuzzer name seeds)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB parser CONFIGURE_DEPENDS ${ARGN})
    add_executable(fuzz-${seeds} ${name}Fuzzer.cpp ${parser})
    target_include_directories(fuzz-${seeds} PRIVATE .. ${PROJECT_SOURCE_DIR}/Plugin)
    target_link_libraries(fuzz-${seeds} PRIVATE sinewright-io)
    target_compile_options(fuzz-${seeds} PRIVATE -fsanitize=fuzzer)
    target_link_options(fuzz-${seeds} PRIVATE -fsanitize=fuzzer)
    sinewright_strict(fuzz-${seeds})
    sinewright_precompile(fuzz-${seeds})

    # New inputs go to the first folder, which starts empty so that a run repeats.
    add_test(NAME fuzz-${seeds} COMMAND sh -c "rm -rf ${seeds} && mkdir ${seeds} && exec \"$@\"" sh
        $<TARGET_FILE:fuzz-${seeds}> ${FUZZ_LIMIT} -seed=997 -max_len=2048 -timeout=30
        ${seeds} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${seeds})
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    sinewright_fuzzer(Quantity quantity Source/text/Quantity.cpp Source/text/Decimal.cpp Source/text/Text.cpp)
    sinewright_fuzzer(Settings settings Source/settings/*.cpp Source/text/*.cpp Source/engine/Plan*.cpp)
    sinewright_fuzzer(Capture capture Standalone/files/captures/*.cpp Standalone/files/captures/*/*.cpp
        Source/text/Encoding.cpp)
    sinewright_fuzzer(Calibration calibration Source/measure/Calibration.cpp)
    sinewright_fuzzer(Board board Standalone/board/Protocol.cpp)
    sinewright_fuzzer(State state Plugin/model/State.cpp Plugin/model/MeterSettings.cpp Source/text/SettingsFile.cpp)
endif()
